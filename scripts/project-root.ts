import path from "node:path";

export const ROOT: string = path.join(import.meta.dirname, "..");
export const LIB: string = path.join(ROOT, "lib");
