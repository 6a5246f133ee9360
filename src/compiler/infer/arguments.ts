// A call's arguments against what it takes.
import type { Arguments, Expression } from "../../../grammar/index.js";
import { Fault } from "../../../runtime/jinja/fault.js";
import { placeArguments, type Signature } from "../../../runtime/jinja/signature.js";
import { formatOf } from "../../../runtime/scribble/tables/builders.js";
import type { Use } from "./attributes.js";
import { typeOf } from "./expressions.js";
import type { Scope } from "./scope.js";
import { kindOf, nameOf, type Type } from "./type.js";

export interface Argument {
  readonly node: Expression | undefined;
  readonly type: Type;
}

export interface Given {
  readonly positional: readonly Argument[];
  readonly named: ReadonlyMap<string, Argument>;
  /** The type after `**`. */
  readonly spread?: Type;
  /** There is a `*` or a `**`, so not every argument is in sight. */
  readonly partial: boolean;
}

const NEEDS = {
  "an integer": /^(?:int|bool)$/,
  "a number": /^(?:int|float|bool)$/,
  text: /^str$/,
  "a list": /^(?:list|dict|str|object)$/,
  "a number or a list": /^(?:int|float|list|dict|str|object)$/,
  "an element": /^dict$/,
};
/** What helpers need of their parameters, as `helper.parameter`. At run time they take any value, to word their own faults. */
const EXPECTED = new Map(
  Object.entries({
    "an integer": `format_hex.value hex_addr.value hex_addr.pad_bytes center.width truncate.length wordwrap.width round.precision
      batch.linecount slice.slices replace.count range.start range.stop range.step Cell.colspan Cell.rowspan at_level.level`,
    "a number": "human_size.value abs.x round.value english_number.value",
    text: `pluralize.forms yesno.choices indent.s wordwrap.s Section.name Snippet.role Figure.path Image.path Equation.latex
      Example.source get_path.path sorted_by.path grouped_by.path`,
    "a list": `human_list.items length.value len.value join.value first.seq last.seq list.value sort.value sum.iterable unique.value
      min.value max.value batch.value map.value select.value selectattr.value Query.items Table.rows ObjectTable.objects
      MemoryTable.elements consistent_values.elements same_registers.devices`,
    "a number or a list": "pluralize.value",
    "an element":
      "RegisterMap.device base_addr.device base_address.device Snippet.element device_name.device address_ranges.device dictsort.value",
  }).flatMap(([need, list]) => list.split(/\s+/).map((key) => [key, need as keyof typeof NEEDS])),
);

export function readArguments(args: Arguments, scope: Scope, use: Use, first?: Argument): Given {
  const read = (node: Expression): Argument => ({
    node,
    type: typeOf(node, use === "probe" ? scope.inner() : scope, use),
  });
  if (args.spread) typeOf(args.spread, scope, "loose");
  return {
    positional: [...(first ? [first] : []), ...args.positional.map(read)],
    named: new Map(args.named.map(({ name, value }) => [name.text, read(value)])),
    spread: args.namedSpread && typeOf(args.namedSpread, scope, "loose"),
    partial: Boolean(args.spread ?? args.namedSpread),
  };
}

export function argumentFor(
  { parameters }: Signature,
  { positional, named }: Given,
  name: string,
): Argument | undefined {
  return positional[parameters.indexOf(name)] ?? named.get(name);
}

/** Asks the helper's own test of a word among an argument's choices. */
function checkChoices(signature: Signature, given: Given, scope: Scope): void {
  if (signature.macro || !signature.parameters.includes("valign")) return;
  for (const parameter of ["align", "valign", "style"]) {
    const { node, type } = argumentFor(signature, given, parameter) ?? {};
    if (!node || type?.kind !== "str") continue;
    const words = { [parameter]: type.literal };
    try {
      formatOf(words.align, words.valign, words.style);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      scope.report("wrong-arguments", error.reason, node);
    }
  }
}

/** `hidden` is how many arguments come from outside the brackets, as a filter's value does. */
export function checkArguments(
  signature: Signature,
  given: Given,
  where: { start: number },
  scope: Scope,
  hidden = 0,
): void {
  const visible = {
    ...signature,
    parameters: signature.parameters.slice(hidden),
    required: given.partial ? 0 : (signature.required ?? 0) - hidden,
  };
  try {
    placeArguments(visible, given.positional.slice(hidden), Object.fromEntries(given.named));
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    scope.report("wrong-arguments", error.reason, where);
  }
  checkChoices(signature, given, scope);
  for (const [at, parameter] of signature.macro ? [] : signature.parameters.entries()) {
    const [need, argument] = [EXPECTED.get(`${signature.name}.${parameter}`), argumentFor(signature, given, parameter)];
    if (!need || !argument || /^(?:any|none)$/.test(kindOf(argument.type)) || NEEDS[need].test(kindOf(argument.type)))
      continue;
    const role = at < hidden ? "" : ` as "${parameter}"`;
    scope.report(
      "wrong-type",
      `${signature.name} needs ${need}${role}, not ${nameOf(argument.type)}`,
      (at >= hidden && argument.node) || where,
    );
  }
}
