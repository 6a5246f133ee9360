import path from "node:path";
import { renderPage } from "../apidoc/reference-page.js";
import { shown } from "../files/file-errors.js";
import { Outputs } from "../files/outputs.js";
import { isFile, isFolder, Reader } from "../files/reader.js";
import { writeWhole } from "../files/write-file.js";
import { assignments, type Command, UsageError } from "./flags.js";
import { tell } from "./run-command.js";

/** A word that names a file or a folder is the source, or the folders of templates. */
const isValue = (word: string): boolean => !word.split(path.delimiter).some((each) => isFile(each) || isFolder(each));

const FLAGS = {
  output: { short: "O", value: "FILE", help: "where to write the page (default: standard output)" },
  markup: { choices: ["rst", "wiki"], help: "what docstrings and texts are written in" },
  encoding: { value: "NAME", help: "the encoding of sources that are not UTF-8" },
  stylesheet: { value: "A,B", help: "files, or red, blue, green, gray or inverse (default: blue)" },
  "embed-stylesheet": { help: "put stylesheet files into the page, in place of links to them" },
  link: { value: "[TEXT]", isValue, help: 'put "link", or this text, after each heading (the default)' },
  "no-link": { help: "leave it out" },
  top: { value: "[TEXT]", isValue, help: 'put "top", or this text, after each heading (the default)' },
  "no-top": { help: "leave it out" },
  "system-message": { help: "say in the page what reStructuredText was left out" },
  var: { value: "NAME=VALUE", repeats: true, help: "a variable for the template, such as title" },
  traceback: { help: "the same as --stack" },
  verbose: { short: "v", help: "name each file that is read" },
} as const;

export const command: Command<typeof FLAGS> = {
  usage: "apidoc SOURCE [PATH[:PATH]] [FLAGS]",
  about: `Writes a page of API reference. SOURCE is a Jinja24Doc template, a Python or TypeScript module, or a text file.
PATH lists folders of templates. Modules are found on PYTHONPATH or in the working folder, and are never run.`,
  flags: FLAGS,
  async run(values, operands) {
    // With nothing else for a source, the word after one of these is it.
    const taken = operands.length
      ? undefined
      : (["link", "top"] as const).findLast((name) => typeof values[name] === "string");
    const labelOf = (name: "link" | "top"): string =>
      name !== taken && typeof values[name] === "string" ? values[name] : name;
    const [source, folders = "", extra] = taken ? [`${values[taken]}`] : operands;
    if (!source || extra) throw new UsageError("name one source, and at most one list of folders");
    const labels = {
      link: values["no-link"] ? "" : labelOf("link"),
      top: values["no-top"] ? "" : labelOf("top"),
      encoding: values.encoding ?? "utf-8",
      system_message: values["system-message"] === true,
    };
    const noticed = values.verbose && ((file: string): void => tell(`reading ${shown(file)}`));
    const reader = new Reader(tell, { noticed });
    const page = renderPage(source, {
      reader,
      log: tell,
      folders: folders.split(path.delimiter).filter(Boolean),
      encoding: values.encoding,
      markup: values.markup,
      stylesheets: values.stylesheet?.split(",") ?? [],
      embed: values["embed-stylesheet"] === true,
      variables: { ...labels, ...Object.fromEntries(assignments(values.var, "--var")) },
    });
    new Outputs(reader).settle(values.output);
    writeWhole(values.output ?? "-", page);
    return 0;
  },
};
