import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const HERE = path.dirname(fileURLToPath(import.meta.url));

/** The built package's folder. This module is in it, except where tests and benchmarks run the source. */
export const LIB: string = fs.existsSync(path.join(HERE, "bundled.json")) ? HERE : path.join(HERE, "../../lib");
