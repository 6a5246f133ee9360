// What `compile` and `render` share: building once or whenever an input changes, and listing the inputs for Make.
import fs from "node:fs";
import path from "node:path";
import { attempt, shown } from "../files/file-errors.js";
import { Outputs } from "../files/outputs.js";
import { Reader } from "../files/reader.js";
import { writeWhole } from "../files/write-file.js";
import { Cache } from "../loading/cache.js";
import type { Values } from "./flags.js";
import { tell } from "./run-command.js";
import type { Build } from "./watch.js";

export const BUILD_FLAGS = {
  watch: { help: "build again whenever an input changes" },
  depfile: { value: "FILE", help: "list the files that were read, in Make's syntax" },
  strict: { help: "fail if there is any warning" },
} as const;

/** One build, given the guard on what it writes. It gives the file that stands for its output in a build system. */
type GuardedBuild = (outputs: Outputs, cache?: Cache) => Promise<string>;

const forMake = (file: string): string =>
  file.replaceAll(path.sep, "/").replace(/[ #:]/g, "\\$&").replaceAll("$", "$$$$");

/** Folders are listed too, so that a new file is noticed. Each input has an empty rule, so that one may be deleted. */
function writeDepfile(depfile: string, target: string, inputs: Iterable<string>): void {
  // A folder that the build writes into would always be newer than the output.
  const written = [depfile, target, path.dirname(target)].map((file) => path.dirname(path.resolve(file)));
  const names = [...inputs]
    .filter((input) => !written.includes(input))
    .map((input) => forMake(path.relative(".", input) || shown(input)))
    .sort();
  const rule = [`${forMake(target)}:`, ...names].join(" \\\n  ");
  const emptyRules = names.map((name) => `${name}:\n`);
  writeWhole(depfile, `${rule}\n\n${emptyRules.join("")}`);
  // A file in a folder is not rewritten if it is unchanged, but Make must see that it is up to date.
  if (target !== "-") attempt("write", target, () => fs.utimesSync(target, new Date(), new Date()));
}

export async function runBuild(
  { watch, depfile, strict, check }: Values<typeof BUILD_FLAGS> & { readonly check?: true },
  output: string,
  build: GuardedBuild,
): Promise<number> {
  const once: Build = async (reader, cache) => {
    const target = await build(new Outputs(reader, { depfile, onlyChecks: check }), cache);
    if (depfile && !check) writeDepfile(depfile, target, reader.inputs);
    return target;
  };
  if (watch) {
    const watching = await import("./watch.js");
    await watching.watch(once, { strict, outputs: [output, depfile ?? output], cache: new Cache() });
  } else {
    await once(new Reader(tell, { enforcement: { strict } }));
  }
  return 0;
}
