import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Outputs } from "../files/outputs.js";
import { Cache } from "../loading/cache.js";
import { JOB_FLAGS, PREVIOUS_FLAG } from "../manual/job.js";
import { type Command, UsageError } from "./flags.js";
import { Preview } from "./preview.js";
import { needDesign, renderManual } from "./render-command.js";
import { tell } from "./run-command.js";
import { watch } from "./watch.js";

const FLAGS = {
  port: { value: "N", help: "the port on 127.0.0.1; 0 takes a free one (default: 4646)" },
  page: { help: "show the single page, not the site" },
  ...JOB_FLAGS,
  previous: PREVIOUS_FLAG,
} as const;

export const serveCommand: Command<typeof FLAGS> = {
  usage: "serve [--config FILE] [--design-file FILE] [FLAGS]",
  about: "Shows the manual in a browser on this machine, and reloads it on every save. Errors appear in the page.",
  flags: FLAGS,
  async run(values, operands) {
    needDesign(values, operands);
    const { port = "4646", page } = values;
    if (!/^\d+$/.test(port) || Number(port) > 65535)
      throw new UsageError(`--port needs a number up to 65535, not "${port}"`);
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "scribblec-serve-"));
    process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());
    const preview = new Preview(folder);
    const output = path.join(folder, page ? "index.html" : path.sep);
    const options = { cache: new Cache(), outputs: [folder], built: preview.built };
    const address = await preview.listen(Number(port));
    await watch(
      (reader, _, cache) => renderManual({ ...values, output }, new Outputs(reader), undefined, cache),
      options,
    );
    tell(`serving at ${address}`);
    return 0;
  },
};
