import os from "node:os";
import path from "node:path";
import { KeptDesign } from "../design/kept-design.js";
import { Outputs } from "../files/outputs.js";
import { Cache } from "../loading/cache.js";
import { renderManual } from "../manual/render-manual.js";
import { livePage, liveSite } from "../publish/live-manual.js";
import type { Publisher } from "../publish/manual.js";
import { type Command, UsageError } from "./flags.js";
import { JOB_FLAGS, needDesign, PREVIOUS_FLAG, requestFrom } from "./job-flags.js";
import { Preview } from "./preview.js";
import { Progress } from "./progress.js";
import { messageOf, tell } from "./run-command.js";
import { type Build, watch } from "./watch.js";

const FLAGS = {
  port: { value: "N", help: "the port on 127.0.0.1; 0 takes a free one (default: 4646)" },
  page: { help: "show the single page, not the site" },
  ...JOB_FLAGS,
  previous: PREVIOUS_FLAG,
} as const;

/** Nothing is written, but a config's `{output}` must stand for something. */
const NOWHERE = path.join(os.tmpdir(), "scribblec-serve");
/** How long the browser has the server to itself after a build. */
const RELOAD_MS = 150;

/** Gets ready for the next edit, and makes the pages that nobody has asked for. */
async function useSpareTime(preview: Preview, keptDesign: KeptDesign, hasFailed: boolean): Promise<void> {
  const { manual } = preview;
  await keptDesign.readAhead();
  try {
    if (!hasFailed) await manual?.finish();
  } catch (error) {
    tell(`${messageOf(error)}\nwatching for a fix`);
    if (preview.manual === manual) preview.built(messageOf(error));
  }
}

export const command: Command<typeof FLAGS> = {
  usage: "serve [--config FILE] [--design-file FILE] [FLAGS]",
  about: "Shows the manual in a browser on this machine, and reloads it on every save. Errors appear in the page.",
  flags: FLAGS,
  async run(values, operands) {
    needDesign(values, operands);
    const { port = "4646", page } = values;
    if (!/^\d+$/.test(port) || Number(port) > 65535)
      throw new UsageError(`--port needs a number up to 65535, not "${port}"`);
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());
    const preview = new Preview();
    const keptDesign = new KeptDesign();
    const publish: Publisher = async (manual) => {
      const live = await (page ? livePage : liveSite)(manual);
      preview.manual?.abandon();
      preview.manual = live;
    };
    const output = path.join(NOWHERE, page ? "index.html" : path.sep);
    const request = { ...requestFrom(values), previous: values.previous, output, publish, keptDesign };
    const build: Build = (reader, cache) => renderManual({ ...request, cache }, new Outputs(reader), new Progress());
    let timer: NodeJS.Timeout | undefined;
    const built = (error?: string): void => {
      preview.built(error);
      clearTimeout(timer);
      timer = setTimeout(() => useSpareTime(preview, keptDesign, error !== undefined), RELOAD_MS);
    };
    const address = await preview.listen(Number(port));
    await watch(build, { cache: new Cache(), outputs: [], built });
    tell(`serving at ${address}`);
    return 0;
  },
};
