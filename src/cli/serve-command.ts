import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Outputs } from "../files/outputs.js";
import { Cache } from "../loading/cache.js";
import { renderManual } from "../manual/render-manual.js";
import { type Command, UsageError } from "./flags.js";
import { JOB_FLAGS, needDesign, PREVIOUS_FLAG, requestFrom } from "./job-flags.js";
import { Preview } from "./preview.js";
import { Progress } from "./progress.js";
import { tell } from "./run-command.js";
import { type Build, watch } from "./watch.js";

const FLAGS = {
  port: { value: "N", help: "the port on 127.0.0.1; 0 takes a free one (default: 4646)" },
  page: { help: "show the single page, not the site" },
  ...JOB_FLAGS,
  previous: PREVIOUS_FLAG,
} as const;

export const command: Command<typeof FLAGS> = {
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
    const request = { ...requestFrom(values), previous: values.previous, output };
    const build: Build = (reader, cache) => renderManual({ ...request, cache }, new Outputs(reader), new Progress());
    const address = await preview.listen(Number(port));
    await watch(build, { cache: new Cache(), outputs: [folder], built: preview.built });
    tell(`serving at ${address}`);
    return 0;
  },
};
