// Timing diagrams. WaveDrom's own reader runs its input as a program, so we parse it and call only what draws.
import JSON5 from "json5";
import wavedrom from "wavedrom";
import narrow from "wavedrom/skins/narrow.js";

/** An element: its tag, its attributes, and its children. */
type SvgMarkup = [tag: string, attributes: Record<string, string>, ...children: unknown[]];

const { stringify } = wavedrom.onml;
const SKINS = { ...wavedrom.waveSkin, ...narrow };
const KINDS = ["signal", "reg", "assign"];
/** WaveDrom repeats its work this many times. */
const COUNTS = /^(?:period|phase|hscale|bits|lanes|repeat)$/;
const MOST_COUNT = 1024;
const MOST_CHARACTERS = 50_000;

function boundedCount(key: string, value: unknown): unknown {
  if (COUNTS.test(key) && Math.abs(Number(value)) > MOST_COUNT)
    throw new Error(`"${key}" is past the limit of ${MOST_COUNT}`);
  return value;
}

/** A skin defines hundreds of shapes. */
function withoutUnusedShapes(markup: SvgMarkup): SvgMarkup {
  const used = new Set(stringify(markup).match(/(?<=#)[\w-]+/g));
  const isUsed = (shape: unknown): boolean => !Array.isArray(shape) || shape[0] !== "g" || used.has(shape[1].id);
  return markup.map((child) =>
    Array.isArray(child) && child[0] === "defs" ? child.filter(isUsed) : child,
  ) as SvgMarkup;
}

/** SVG. It throws if the source is no diagram. */
export function drawWaves(source: string): string {
  if (source.length > MOST_CHARACTERS) throw new Error(`it is past the limit of ${MOST_CHARACTERS} characters`);
  const diagram = JSON5.parse(source, boundedCount);
  if (!KINDS.some((kind) => Array.isArray(diagram?.[kind])))
    throw new Error('it has no list "signal", "reg" or "assign"');
  const markup = wavedrom.renderAny(0, diagram, structuredClone(SKINS)) as SvgMarkup;
  return stringify(withoutUnusedShapes(markup));
}
