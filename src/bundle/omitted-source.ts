import { roots as builtIn } from "../../generated/roots.js";

/** True unless the text is a built-in template's, which is public, and is how a copy of one is known. */
export const isUsersOwn = (text: string): boolean =>
  !builtIn.some(({ templates }) => templates.some(({ source }) => source === text));
