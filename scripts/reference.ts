// The page of filters and helpers, from the tagged comments in runtime/. `npm run docs` writes it.
import path from "node:path";
import { type Builtin, findBuiltins } from "./find-builtins.js";

const PYTHON_WORDS: Readonly<Record<string, string>> = { null: "none", "new Float(0)": "0.0" };

function usage({ kind, names, signature, defaults }: Builtin): string {
  const [name, ...aliases] = names.map((each) =>
    kind === "member" || each.startsWith("element.") ? each.split(".")[1] : each,
  );
  const own = signature?.parameters.slice(kind === "global" || kind === "member" ? 0 : 1) ?? [];
  const parameters = own.map((parameter) => {
    const given = defaults.get(parameter);
    if (given === undefined) return parameter;
    return `${parameter}=${PYTHON_WORDS[given] ?? (/^(?:[-\d"[{]|true|false)/.test(given) ? given : "…")}`;
  });
  if (signature?.varargs) parameters.push("*args");
  if (signature?.kwargs) parameters.push("**kwargs");
  const called = parameters.length || kind === "global" || kind === "member" || kind === "method";
  return [called ? `${name}(${parameters.join(", ")})` : name, ...aliases].map((each) => `\`${each}\``).join(", ");
}

function aliasesOf({ signature }: Builtin): string {
  const pairs = Object.entries(signature?.aliases ?? {});
  return pairs.map(([other, name]) => ` \`${name}\` can also be passed as \`${other}\`.`).join("");
}

function table(title: string, builtins: readonly Builtin[]): string {
  const rows = builtins.map((builtin) => [
    usage(builtin),
    builtin.description.replace(/\s*\n\s*/g, " ") + aliasesOf(builtin),
  ]);
  rows.sort(([a], [b]) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
  const lines = rows.map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`);
  return `## ${title}\n\n| name | gives |\n| --- | --- |\n${lines.join("")}`;
}

export function referencePage(): string {
  const all = findBuiltins(path.join(import.meta.dirname, "../runtime"));
  const ofKind = (kind: Builtin["kind"], ofJinja: boolean): Builtin[] =>
    all.filter((each) => each.kind === kind && each.file.startsWith("jinja/") === ofJinja);
  const ofOwner = (owner: string): Builtin[] => all.filter(({ names }) => names[0].startsWith(`${owner}.`));
  const methods = ["str", "Markup", "list", "tuple", "dict", "int", "float", "set", "datetime"].map((owner) => {
    const names = all
      .flatMap((each) => each.names)
      .flatMap((name) => (name.startsWith(`${owner}.`) ? `\`${name.split(".")[1]}\`` : []));
    return `| \`${owner}\` | ${names.sort().join(" ")} |\n`;
  });
  return [
    "# Filters and helpers\n\n`npm run docs` writes this page from the comments in `runtime/`.\n",
    table("Scribble's filters", ofKind("filter", false)),
    table("Scribble's globals", ofKind("global", false)),
    table("Elements", ofOwner("element")),
    table("Queries", ofOwner("Query")),
    table("Register maps", ofOwner("RegisterMap")),
    table("Code models", ofOwner("CodeModel")),
    table("Jinja's filters", ofKind("filter", true)),
    table("Tests", ofKind("test", true)),
    table("Jinja's globals", ofKind("global", true)),
    `## Python's methods\n\n| type | has |\n| --- | --- |\n${methods.join("")}`,
  ].join("\n");
}
