import type { Expression, FilterCall, Kind } from "../../../grammar/index.js";
import { BUILTINS } from "../../../runtime/builtins.generated.js";
import { signatureOf } from "../../../runtime/jinja/signature.js";
import { didYouMean } from "../../../runtime/jinja/suggest.js";
import { PROBING, SAME_ITEMS } from "../mentions.js";
import { type Argument, argumentFor, checkArguments, readArguments } from "./arguments.js";
import { readAttribute, type Use } from "./attributes.js";
import { typeOf } from "./expressions.js";
import type { Scope } from "./scope.js";
import { ANY, either, itemOf, listOf, STR, type Type, tupleOf } from "./type.js";

/** These take a missing key as empty. */
const LOOSE =
  /^(?:join|length|count|list|map|(?:select|reject)(?:attr)?|sort|unique|items|first|last|sum|pluralize|reverse|batch|groupby)$/;
const ONE_ITEM = /^(?:first|last|min|max|random)$/;

/** What a path such as `"regions.0.name"` reads from each item. */
export function readPath(item: Type, path: Argument | undefined, use: Use, scope: Scope): Type {
  if (path?.type.kind !== "str" || !path.type.literal || !path.node) return ANY;
  const { node } = path;
  const follow = (text: string): Type =>
    text
      .split(".")
      .reduce(
        (type, step) =>
          /^\d+$/.test(step)
            ? itemOf(type)
            : readAttribute(type, step, node, use, use === "probe" ? scope.inner() : scope),
        item,
      );
  return either(path.type.literal.split(",").map(follow));
}

/** A filter or test that is named in a string. */
function checkNamed(kind: "filter" | "test", name: Argument | undefined, scope: Scope): void {
  const known = scope.checker.options[`${kind}s`];
  if (name?.type.kind !== "str" || !name.type.literal || known.has(name.type.literal) || !name.node) return;
  scope.report(
    `unknown-${kind}`,
    `there is no ${kind} "${name.type.literal}"${didYouMean(name.type.literal, known.keys())}`,
    name.node,
  );
}

/** `value` is left out in a `filter` or `set` block, where it is text. */
export function typeOfFilter(value: Expression | undefined, { name, args }: FilterCall, scope: Scope, use: Use): Type {
  const { text } = name;
  const builtin = scope.checker.options.filters.get(text) && signatureOf(BUILTINS.filters.get(text) ?? {});
  const probing = PROBING.test(text) || (use === "probe" && LOOSE.test(text));
  const input = value
    ? typeOf(
        value,
        probing && use !== "probe" ? scope.inner() : scope,
        probing ? "probe" : !builtin || LOOSE.test(text) ? "loose" : "value",
      )
    : ANY;
  const given = readArguments(args, scope, "value", { node: value, type: input });
  if (!builtin) return ANY;
  checkArguments(builtin, given, name, scope, 1);

  const [item, [, first, second]] = [itemOf(input), given.positional];
  const optional = given.named.has("default") || use === "probe";
  const attribute = readPath(item, argumentFor(builtin, given, "attribute"), optional ? "probe" : "loose", scope);
  if (/attr$/.test(text) && text !== "attr") {
    const test = second?.type.kind === "str" ? second.type.literal : undefined;
    readPath(item, first, !second || /defined$|^none$/.test(test ?? "") ? "probe" : "loose", scope);
  }
  if (/^(?:select|reject)/.test(text)) checkNamed("test", /attr$/.test(text) ? second : first, scope);
  if (text === "map" && input.kind !== "none") checkNamed("filter", first, scope);

  if (text === "map") return listOf(first || optional ? ANY : attribute);
  if (SAME_ITEMS.test(text))
    return text === "reverse" && input.kind === "str"
      ? STR
      : input.kind === "any" && text === "reverse"
        ? ANY
        : listOf(item);
  if (ONE_ITEM.test(text)) return item;
  if (text === "batch" || text === "slice") return listOf(listOf(second ? ANY : item));
  if (text === "groupby") {
    const named = new Map([
      ["grouper", attribute],
      ["list", listOf(item)],
    ]);
    return listOf({ ...tupleOf(attribute, listOf(item)), named } as Type);
  }
  return /^(?:abs|round)$/.test(text) ? ANY : scope.checker.runtime.resultOf("filter", text);
}

export function checkTest({ value, name, args }: Kind<"test">, scope: Scope, use: Use): void {
  const asksKind =
    /^(?:(?:un)?defined|none|string|number|integer|float|boolean|true|false|mapping|sequence|iterable|callable|sameas)$/.test(
      name.text,
    );
  const type = typeOf(value, asksKind && use !== "probe" ? scope.inner() : scope, asksKind ? "probe" : "loose");
  const given = readArguments(args, scope, "loose", { node: value, type });
  const builtin = scope.checker.options.tests.get(name.text) && signatureOf(BUILTINS.tests.get(name.text) ?? {});
  if (builtin) checkArguments(builtin, given, name, scope, 1);
}
