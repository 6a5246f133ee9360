import fs from "node:fs";
import path from "node:path";
import { attempt, shown } from "../files/file-errors.js";
import { type Command, UsageError } from "./flags.js";
import { tell } from "./run-command.js";
import { STARTERS } from "./starter-sections.js";

const FLAGS = {
  directory: { short: "d", value: "DIR", help: "the search folder to write in (default: components)" },
} as const;

/** Any of these would be the section already. */
const ENDINGS = ["", ".jinja2", ".ts", ".js"];

function start(folder: string, role: string, text: string): void {
  const stem = path.join(folder, role);
  const existing = ENDINGS.map((ending) => stem + ending).find((each) => fs.existsSync(each));
  if (existing) {
    tell(`kept ${shown(existing)}`);
    return;
  }
  const file = `${stem}.jinja2`;
  attempt("write", file, () => {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(file, text, { flag: "wx" });
  });
  tell(`wrote ${shown(file)}`);
}

export const command: Command<typeof FLAGS> = {
  usage: "new TYPE [-d DIR]",
  about:
    'Writes the three sections of a block, to start from. It overwrites nothing. "scribblec inspect" lists the types.',
  flags: FLAGS,
  async run({ directory = "components" }, [type, extra]) {
    if (!type || extra) throw new UsageError("name one type of block");
    if (/[/\\]|^\./.test(type)) throw new UsageError(`"${type}" is not the name of a type`);
    const isMounted = path.basename(path.resolve(directory)) === "components";
    const folder = isMounted ? path.join(directory, type) : path.join(directory, "components", type);
    for (const [role, text] of Object.entries(STARTERS)) start(folder, role, text);
    return 0;
  },
};
