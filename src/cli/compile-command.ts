import path from "node:path";
import { didYouMean } from "../../runtime/jinja/suggest.js";
import { isFolder } from "../files/reader.js";
import { type Command, UsageError } from "./flags.js";
import { LANGUAGE_FLAGS, languageSettings } from "./language-flags.js";
import { BUILD_FLAGS, runBuild } from "./run-build.js";
import { tell } from "./run-command.js";
import { skipInlining } from "./v8-flags.js";

const FLAGS = {
  output: { short: "o", value: "OUT", help: "the folder of the bundle" },
  compat: { help: "make the bundle give the bytes of Python Scribble" },
  "no-source": { help: "leave the templates' text and comments out, for an application; there is then no cli.js" },
  ...BUILD_FLAGS,
  ...LANGUAGE_FLAGS,
} as const;

/** `others` describes each other command, by name. */
export function compileCommand(others: ReadonlyMap<string, string>): Command<typeof FLAGS> {
  const lines = Array.from(others, ([name, about]) => `  ${name.padEnd(10)}${about}`);
  return {
    usage: "DIR... -o OUT [FLAGS]\n       scribblec COMMAND [FLAGS]\n       scribblec --version",
    about: `Compiles folders of templates into a bundle that renders on any machine with Node. Earlier folders win.

Commands, each with its own --help:
${lines.join("\n")}`,
    flags: FLAGS,
    async run(values, folders) {
      const [first] = folders;
      const { output } = values;
      const slip = first && !isFolder(first) ? didYouMean(first, others.keys()) : "";
      if (slip) throw new UsageError(`there is no command or folder "${first}"${slip}`);
      if (!first) throw new UsageError("name a folder of templates, or a command");
      if (!output) throw new UsageError("name the bundle's folder with -o");
      if (folders.some((folder) => path.resolve(folder) === path.resolve(output))) {
        throw new UsageError("the bundle needs a folder apart from its templates");
      }
      const { writeBundle } = await import("../bundle/write-bundle.js");
      if (!values.watch) skipInlining();
      return runBuild(values, output, async (outputs, cache) => {
        const settings = { ...languageSettings(values), compat: values.compat, omitsSource: values["no-source"] };
        const count = await writeBundle(folders, output, settings, outputs, cache);
        if (!values.watch) tell(`compiled ${count} template${count === 1 ? "" : "s"} into ${output}`);
        return path.join(output, "index.js");
      });
    },
  };
}
