// `register::UART.CTRL[]` and the other macros by which plain AsciiDoc places a generated table.

import { Fault } from "../jinja/fault.js";
import { didYouMean } from "../jinja/suggest.js";
import type { Device } from "../model/design-model.js";
import { deviceGroups, deviceName } from "../model/device-groups.js";
import { typesOf } from "../model/elements.js";
import { escapeAsciiDoc } from "../tables/escape.js";
import { CODE, NUMBER, PROSE } from "../tables/registers/field-columns.js";
import { LineStates } from "./adoc-lines.js";
import type { DeferredTables } from "./deferred-tables.js";
import { interruptsOf } from "./design-lists.js";
import type { DocumentEnvironment, DocumentRun } from "./document-run.js";
import { memoryTable } from "./memory-helper.js";
import { isRegisterMap, RegisterMap, sameRegisters } from "./register-map.js";
import { writeTable } from "./write-table.js";

export const MACRO_NAMES = ["register", "registers", "register-map", "memory-map", "interrupts"];
const BLOCK_MACRO = new RegExp(`^(${MACRO_NAMES.join("|")})::(\\S*)\\[([^\\]\\n]*)\\][ \\t\\r]*$`, "m");

export const hasBlockMacro = (text: string): boolean => text.includes("::") && BLOCK_MACRO.test(text);

interface MacroUse {
  /** The number of its line. */
  readonly at: number;
  readonly line: string;
  readonly name: string;
  readonly target: string;
  readonly attributes: string;
  /** Under an `ifdef`, it may never be seen, so it takes nothing away from elsewhere. */
  readonly isSure: boolean;
}

function usesIn(lines: readonly string[]): MacroUse[] {
  const states = new LineStates();
  return lines.flatMap((line, at) => {
    const [, name, target, attributes] = (!states.isVerbatim(line) && BLOCK_MACRO.exec(line)) || [];
    return name ? { at, line, name, target, attributes, isSure: !states.isConditional } : [];
  });
}

class TablePlacer {
  readonly #env: DocumentEnvironment;
  readonly #groups: readonly Device[][];
  readonly #maps: RegisterMap[];

  constructor(
    readonly run: DocumentRun,
    readonly deferred: DeferredTables,
    design: unknown,
  ) {
    // The helpers that are called here use nothing of a template's.
    this.#env = { run } as DocumentEnvironment;
    this.#groups = deviceGroups(design);
    this.#maps = deferred.owners.filter(isRegisterMap);
  }

  /** By an instance's name or, failing that, by its type; in any case. */
  #named(name: string): Device[] {
    const devices = this.#groups.flat();
    const isIt = (word: string | undefined): boolean => word?.toLowerCase() === name.toLowerCase();
    const instances = devices.filter((device) => isIt(deviceName(device)));
    return instances.length ? instances : devices.filter((device) => isIt(typesOf(device)[0]));
  }

  #needed(name: string): Device[] {
    const found = this.#named(name);
    if (found.length) return found;
    const known = this.#groups.flat().flatMap((device) => [deviceName(device), typesOf(device)[0]]);
    throw new Fault(`the design has no block "${name}"${didYouMean(name, known)}`);
  }

  /** Instances that have the same registers share one. */
  #mapOf(device: Device): RegisterMap {
    const known = this.#maps.find((map) => map.$instances.includes(device));
    if (known) return known;
    const group = this.#groups.find((each) => each.includes(device));
    const instances = sameRegisters(this.#env, group).find((each) => each.includes(device)) ?? [device];
    const map = new RegisterMap(this.#env, instances[0], instances);
    this.#maps.push(map);
    return map;
  }

  #mapsOf(block: string): RegisterMap[] {
    return [...new Set(this.#needed(block).map((device) => this.#mapOf(device)))];
  }

  /** A block's name may have dots, and so may a register's. */
  #register({ target, isSure }: MacroUse): string {
    const dots = Array.from(target.matchAll(/\./g), ({ index }) => index);
    if (!dots.length)
      throw new Fault(`this needs a block and a register, as in register::UART.CTRL[], not "${target}"`);
    const dot = dots.findLast((at) => this.#named(target.slice(0, at)).length) ?? dots[0];
    const [block, name] = [target.slice(0, dot), target.slice(dot + 1)];
    const maps = this.#mapsOf(block);
    const tables = maps.map((map) => map.$place(name, isSure)).join("");
    if (tables) return tables;
    throw new Fault(
      `${block} has no register "${name}"${didYouMean(
        name,
        maps.flatMap((map) => map.$spellings),
      )}`,
    );
  }

  #registers({ target, isSure }: MacroUse): string {
    const tablesOf = (map: RegisterMap): string =>
      map.table(null, null, null, isSure) + this.deferred.add(map, () => map.$placeRest(isSure));
    return this.#mapsOf(target).map(tablesOf).join("");
  }

  #interrupts(devices: readonly Device[]): string {
    const { labels, ids } = this.run;
    const interrupts = interruptsOf(devices, true);
    const hasReceivers = interrupts.some(({ receiver }) => receiver !== interrupts[0].receiver);
    const optional = <T>(cell: T): T[] => (hasReceivers ? [cell] : []);
    return writeTable(this.run, {
      id: ids.claim("tab-interrupts"),
      title: labels.word("Interrupts"),
      roles: [],
      autowidth: true,
      columns: [NUMBER, CODE, PROSE, ...optional(PROSE), PROSE],
      head: [
        (["Number", "Name", "Source", ...optional("Receiver" as const), "Description"] as const).map((head) =>
          labels.word(head),
        ),
      ],
      body: interrupts.map((each) => [
        `${each.number ?? ""}`,
        each.name,
        each.source,
        ...optional(each.receiver),
        each.description,
      ]),
    });
  }

  textFor(use: MacroUse): string {
    const { name, target, attributes } = use;
    if (attributes) throw new Fault(`${name}:: takes nothing in its brackets`);
    if (name === "register") return this.#register(use);
    if (name === "registers") return this.#registers(use);
    if (name === "register-map") {
      const tableOf = (map: RegisterMap): string => map.table(null, null, null, this.deferred.owners.includes(map));
      return this.#mapsOf(target).map(tableOf).join("");
    }
    const devices = target ? this.#needed(target) : this.#groups.flat();
    if (name === "interrupts")
      return this.#interrupts(target ? devices : devices.filter(({ relocatable }) => !relocatable));
    return memoryTable(this.#env, escapeAsciiDoc(this.run.labels.word("Memory Map"), false), devices);
  }
}

function expanded(text: string, placer: TablePlacer): string {
  if (!hasBlockMacro(text)) return text;
  const lines = text.split("\n");
  // A map links to its registers only if they have tables, so maps come last.
  const uses = usesIn(lines).sort((a, b) => Number(a.name === "register-map") - Number(b.name === "register-map"));
  for (const use of uses) {
    try {
      lines[use.at] = placer.textFor(use);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      // An edition may have left out both the register and this text. If the line is seen after all, it gets a warning.
      if (!use.isSure) continue;
      const place = placer.run.options.placeOfText?.(use.line.trimEnd());
      throw place ? error.passing(place) : error;
    }
  }
  return lines.join("\n");
}

/** A whole document's text, with its macros' tables and those that have waited for them. */
export function withPlacedTables(text: string, run: DocumentRun, deferred: DeferredTables, design: unknown): string {
  const placer = new TablePlacer(run, deferred, design);
  const ofSections = deferred.owners.length;
  const placed = expanded(run.options.inlineIncludes?.(text) ?? text, placer);
  return deferred.resolve(deferred.resolve(placed, ofSections));
}
