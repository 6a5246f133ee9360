// How large a file of each format can be. Each finishes on Node's usual heap of 4 GiB.
import { Fault } from "../../runtime/jinja/fault.js";

const MiB = 2 ** 20;

export const MOST_BYTES = {
  /** In UTF-8. It is never in memory whole. */
  JSON: 8192 * MiB,
  "JSON outside its register maps": 500 * MiB,
  "one register map": 500 * MiB,
  YAML: 256 * MiB,
  /** What our own reader leaves to the library. */
  "unusual YAML": 48 * MiB,
  JSON5: 64 * MiB,
  /** JavaScript has no longer string. */
  text: 500 * MiB,
};

export function checkSize(size: number, kind: keyof typeof MOST_BYTES, file: string): void {
  const limit = MOST_BYTES[kind];
  const what = kind === "text" ? "" : ` for ${kind}`;
  if (size > limit) throw new Fault(`the file is past the limit of ${limit / MiB} MiB${what}`, { file });
}
