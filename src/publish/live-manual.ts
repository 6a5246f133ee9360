// A manual in memory, for `serve`. A page is made when it is asked for, and the rest when there is time.
import { setImmediate as pause } from "node:timers/promises";
import { convertBody } from "./html/body.js";
import { pageParts } from "./html/single-page.js";
import type { Manual } from "./manual.js";
import { bodyOfSite, WebSite } from "./site/site.js";

export interface LiveManual {
  /** One of the files that a run would write. */
  file(name: string): Promise<Buffer | undefined>;
  /** Makes all the others. It rejects if a run would have failed. */
  finish(): Promise<void>;
  /** A later one has taken its place. */
  abandon(): void;
}

export async function livePage(manual: Manual): Promise<LiveManual> {
  const body = await convertBody(manual);
  const page = Buffer.from([...pageParts(body, manual)].join(""));
  manual.outputs.settle();
  return {
    file: async (name) => (name === "index.html" ? page : undefined),
    finish: async () => {},
    abandon: () => {},
  };
}

export async function liveSite(given: Manual): Promise<LiveManual> {
  const body = await bodyOfSite(given);
  given.outputs.settle();
  const manual = { ...given, progress: () => {} };
  const early = new WebSite(body, manual);
  const made = new Map<string, Buffer>();
  let finished: Promise<void> | undefined;
  let isAbandoned = false;

  async function makeAll(): Promise<void> {
    for (const [name, content] of new WebSite(body, manual).files()) {
      made.set(name, Buffer.from(content));
      await pause();
      if (isAbandoned) return;
    }
    manual.outputs.settle();
  }

  function finish(): Promise<void> {
    finished ??= makeAll();
    return finished;
  }

  async function file(name: string): Promise<Buffer | undefined> {
    const content = made.get(name) ?? early.fileAlone(name);
    if (content === undefined) await finish();
    else made.set(name, Buffer.from(content));
    return made.get(name);
  }

  function abandon(): void {
    isAbandoned = true;
  }

  return { file, finish, abandon };
}
