// A library of macros with named arguments, and call blocks.
import { Dice, many, type Sample, sample } from "./sample.js";
import { e } from "./tricks.js";

interface Field {
  name: string;
  label: string | null;
  required: boolean;
  choices?: string[];
}
interface Context {
  groups: { title: string; fields: Field[] }[];
  values: Record<string, string | undefined>;
}

const panel = (title: string, open: boolean, body: string): string =>
  `<details${open ? " open" : ""}><summary>${e(title)}</summary>${body}</details>`;

const input = (name: string, value: string, type: string, label: string | null, required: boolean): string =>
  `<label for="${e(name)}">${e(label || name)}</label><input id="${e(name)}" type="${e(type)}" value="${e(value)}"${required ? " required" : ""}>`;

function select(name: string, choices: readonly string[], chosen: string | undefined): string {
  let out = `<select name="${e(name)}">`;
  for (const choice of choices) out += `<option${choice === chosen ? " selected" : ""}>${e(choice)}</option>`;
  return `${out}</select>`;
}

function write({ groups, values }: Context): string {
  let out = "";
  for (const group of groups) {
    let body = "";
    for (const { name, label, required, choices } of group.fields) {
      if (choices?.length) body += `\n${select(name, choices, values[name])}`;
      else body += `\n${input(name, values[name] ?? "", "text", label, required)}`;
    }
    out += `${panel(group.title, !out, body)}\n`;
  }
  return out;
}

export function Forms(): Sample {
  const dice = new Dice();
  const field = (): Field => ({
    name: `${dice.word()}_${dice.word()}`,
    label: dice.sometimes(2, dice.words(3)) ?? null,
    required: !dice.below(3),
    choices: dice.sometimes(4, dice.words(5).split(" ")),
  });
  const groups = many(10, () => ({ title: dice.words(2), fields: many(6, field) }));
  const filled = groups.flatMap(({ fields }) => fields).filter(() => dice.below(2));
  return sample("html", { groups, values: Object.fromEntries(filled.map(({ name }) => [name, dice.word()])) }, write);
}
