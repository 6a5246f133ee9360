// A template's text on its way out.
import type { Environment, Sink } from "./environment.js";
import { flat } from "./printing.js";

/** Takes what a loop has finished, for the sink or else as one more of the chunks. Gives an empty text to go on with. */
export function spill(chunks: string[], text: string, sink?: Sink): string {
  if (sink) sink(text);
  else chunks.push(flat(text));
  return "";
}

/** The chunks, and then the rest. */
export function joined(chunks: readonly string[], rest: string): string {
  let text = rest;
  for (let at = chunks.length - 1; at >= 0; at--) text = chunks[at] + text;
  return text;
}

/** What is left of a template's text once any sink has taken it. */
export function drain({ sink }: Environment, text: string): string {
  if (!sink) return text;
  sink(text);
  return "";
}
