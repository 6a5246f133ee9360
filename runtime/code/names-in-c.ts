// What the C headers call each register, for a manual to show.
import type { MemoryRegion } from "../model/design-model.js";
import { elementAt } from "../model/registers/array-elements.js";
import type { RegisterEntry } from "../model/registers/entry.js";
import { codeBlocks, keyOfRegister } from "./code-blocks.js";
import { CodeNames } from "./code-names.js";
import { codeLanguage } from "./languages.js";

/** Gives that of an array's first element. */
export type NameInC = (region: MemoryRegion, entry: RegisterEntry) => string | undefined;

export function namesInC(design: unknown, prefix: string): NameInC {
  const byRegion = new Map<MemoryRegion, ReadonlyMap<string, string>>();
  // It is for the run that writes the headers to warn.
  for (const block of codeBlocks(design, new CodeNames(codeLanguage("c"), () => {}), prefix)) {
    const names = block.$registerNames;
    for (const { region } of block.instances) byRegion.set(region, names);
  }
  return (region, entry) => byRegion.get(region)?.get(keyOfRegister(elementAt(entry, 0)));
}
