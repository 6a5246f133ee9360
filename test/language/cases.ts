import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { parseJson } from "../../runtime/json.js";
import { compile } from "../../src/compile-templates.js";

export interface Case {
  template: string;
  /** JSON, kept as text so that both sides read its numbers alike. */
  context: string;
  options: Record<string, unknown>;
  others: Record<string, string>;
}

export type Answer = { output: string } | { error: string };

const FOLDER = path.join(import.meta.dirname, "cases");
export const answersFile = (topic: string) => path.join(FOLDER, `${topic}.expected.json`);
export const topics = () => readdirSync(FOLDER).flatMap((file) => /^(.*)\.txt$/.exec(file)?.[1] ?? []);

const visible = (text: string) => text.replaceAll("↵", "\n").replaceAll("␍", "\r").replaceAll("⇥", "\t");

export function readCases(topic: string): Case[] {
  let shared = { context: "{}", options: {}, others: {} };
  const cases: Case[] = [];
  for (const line of readFileSync(path.join(FOLDER, `${topic}.txt`), "utf8").split("\n")) {
    const [, directive, rest] = /^@(context|options|template) (.*)$/s.exec(line) ?? [];
    if (directive === "context") shared = { ...shared, context: rest };
    else if (directive === "options") shared = { ...shared, options: JSON.parse(rest) };
    else if (directive) {
      const colon = rest.indexOf(": ");
      shared = { ...shared, others: { ...shared.others, [rest.slice(0, colon)]: visible(rest.slice(colon + 2)) } };
    } else if (line && !line.startsWith("# ")) cases.push({ ...shared, template: visible(line) });
  }
  return cases;
}

/** Our own answer. */
export async function answer({ template, context, options, others }: Case): Promise<Answer> {
  try {
    const compiled = await compile({ ...others, main: template }, { undefined: "jinja", ...options });
    return { output: compiled.render("main", parseJson(context) as object) };
  } catch (error) {
    return { error: (error as Error).message };
  }
}

export const agrees = (ours: Answer, theirs: Answer) =>
  "output" in theirs
    ? "output" in ours && ours.output === theirs.output
    : "error" in ours && /^\S+:\d+:\d+: error: /.test(ours.error);
