// The part of a file that an include's `lines`, `tag` or `tags` picks.
import { didYouMean } from "../../../runtime/jinja/suggest.js";
import type { NodeAttributes } from "./nodes.js";

/** For each tag that is named, whether it is wanted. `*` is any other tag, and `**` is what has none. */
type Wishes = ReadonlyMap<string, boolean>;
type Complain = (reason: string) => void;

const TAG_LINE = /\b(tag|end)::(\S+?)\[\](?= |$)/;

const itemsOf = (list: string): string[] => list.split(list.includes(",") ? "," : ";");

function byNumber(count: number, list: string): number[] {
  const ranges = itemsOf(list).map((range) => {
    const [from, to = from] = range.split("..").map((end) => Number.parseInt(end || "-1", 10));
    return { from, to: to < 0 ? count : to };
  });
  const all = Array.from({ length: count }, (_, at) => at);
  return all.filter((at) => ranges.some(({ from, to }) => at + 1 >= from && at + 1 <= to));
}

function wishesIn({ tag, tags }: NodeAttributes): Wishes {
  const items = tag === undefined ? itemsOf(tags ?? "") : [tag];
  const named = items.filter((item) => item && item !== "!");
  return new Map(named.map((item) => [item.replace(/^!/, ""), !item.startsWith("!")]));
}

function wantsUntagged(wishes: Wishes): boolean {
  const all = wishes.get("**");
  if (all !== undefined) return all;
  const [first] = wishes.keys();
  if (wishes.has("*")) return first === "*" && !wishes.get("*");
  return ![...wishes.values()].includes(true);
}

/** Nothing if a tag that is not named changes nothing. */
function wantsOtherTags(wishes: Wishes): boolean | undefined {
  if (wishes.has("*")) return wishes.get("*");
  if (wishes.get("**") !== false) return undefined;
  const [, wantsFirstNamed] = [...wishes].find(([name]) => name !== "**") ?? [];
  return wantsFirstNamed === false ? true : undefined;
}

function complainOfMissing(wishes: Wishes, seen: ReadonlySet<string>, complain: Complain): void {
  for (const [name, isWanted] of wishes) {
    if (seen.has(name) || name === "*" || name === "**") continue;
    const hint = didYouMean(name, seen);
    // Leaving out a tag that is not there is usual, but a slip in its name would publish it.
    if (isWanted || hint) complain(`has no tag "${name}"${hint}`);
  }
}

function byTag(lines: readonly string[], wishes: Wishes, complain: Complain): number[] {
  const untagged = wantsUntagged(wishes);
  const others = wantsOtherTags(wishes);
  const open: { name: string; isWanted: boolean }[] = [];
  const seen = new Set<string>();
  const picked: number[] = [];
  for (const [at, line] of lines.entries()) {
    const [, edge, name] = TAG_LINE.exec(line) ?? [];
    const inner = open.at(-1);
    if (!edge) {
      if (inner?.isWanted ?? untagged) picked.push(at);
    } else if (edge === "tag") {
      seen.add(name);
      const isWanted = wishes.get(name) ?? (others && (inner?.isWanted ?? true));
      if (isWanted !== undefined) open.push({ name, isWanted });
    } else if (name === inner?.name) {
      open.pop();
    } else if (wishes.has(name)) {
      const place = open.findLastIndex((each) => each.name === name);
      if (place >= 0) open.splice(place, 1);
      complain(`ends the tag "${name}" out of turn, at line ${at + 1}`);
    }
  }
  for (const { name } of open) complain(`never ends the tag "${name}"`);
  complainOfMissing(wishes, seen, complain);
  return picked;
}

/** The numbers of the lines, from 0; nothing if the whole file is wanted. */
export function pickLines(
  lines: readonly string[],
  attributes: NodeAttributes,
  complain: Complain,
): number[] | undefined {
  if (attributes.lines) return byNumber(lines.length, attributes.lines);
  const wishes = wishesIn(attributes);
  return wishes.size ? byTag(lines, wishes, complain) : undefined;
}
