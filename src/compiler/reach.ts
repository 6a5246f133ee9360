// Which built-ins a template can look up by name while it renders.
import { type AnyNode, type Arguments, argumentValues, type Template, walk } from "../../grammar/index.js";

/** The arguments that name a filter, a test or an attribute: by their places after the value, and `attribute`. */
const NAMING: ReadonlyMap<string, readonly number[]> = new Map(
  Object.entries({
    attr: [0],
    groupby: [0],
    join: [1],
    map: [0],
    max: [1],
    min: [1],
    reject: [0],
    rejectattr: [0, 1],
    select: [0],
    selectattr: [0, 1],
    sort: [2],
    sum: [0],
    unique: [1],
  }),
);

export interface Mentions {
  readonly filters: Set<string>;
  readonly tests: Set<string>;
  readonly variables: Set<string>;
  readonly attributes: Set<string>;
  /** It subscripts with a key that may be any name. */
  anyAttribute: boolean;
  /** It may look up anything at all. */
  anything: boolean;
}

function noteNaming(filter: string, args: Arguments, found: Mentions): void {
  const places = NAMING.get(filter);
  if (!places) return;
  const named = args.named.filter(({ name }) => /^(?:attribute|name)$/.test(name.text)).map(({ value }) => value);
  // `map` hands its other arguments to a filter, which may take them as names too.
  const naming =
    filter === "map" ? argumentValues(args) : [...places.flatMap((at) => args.positional[at] ?? []), ...named];
  found.anything ||= Boolean(args.spread ?? args.namedSpread);
  for (const node of naming) {
    found.anything ||= !/^(?:string|int|float|constant)$/.test(node.kind);
    if (node.kind !== "string") continue;
    if (filter === "map") found.filters.add(node.value);
    if (/^(?:map|select|reject)/.test(filter)) found.tests.add(node.value);
    for (const step of node.value.split(/[.,]/)) found.attributes.add(step);
  }
}

function note(node: AnyNode, found: Mentions): void {
  if (node.kind === "name") found.variables.add(node.name);
  else if (node.kind === "attribute") found.attributes.add(node.name.text);
  else if (node.kind === "test") found.tests.add(node.name.text);
  else if (node.kind === "item" && node.key.kind === "string") found.attributes.add(node.key.value);
  else if (node.kind === "item") found.anyAttribute ||= node.key.kind !== "int" && node.key.kind !== "unary";
  const calls = node.kind === "filter" ? [node.filter] : "filters" in node ? node.filters : [];
  for (const { name, args } of calls) {
    found.filters.add(name.text);
    noteNaming(name.text, args, found);
  }
}

export function mentionsIn(templates: readonly Template[]): Mentions {
  const found: Mentions = {
    filters: new Set(),
    tests: new Set(),
    variables: new Set(),
    attributes: new Set(),
    anyAttribute: false,
    anything: false,
  };
  for (const { body } of templates) walk(body, (node) => note(node, found));
  return found;
}
