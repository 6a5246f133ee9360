// Builds again whenever something that the last build read changes.
import fs from "node:fs";
import path from "node:path";
import { isFolder, Reader } from "../files/reader.js";
import type { Cache } from "../loading/cache.js";
import { UsageError } from "./flags.js";
import type { Build } from "./run-build.js";
import { messageOf, tell, Warnings } from "./run-command.js";

/** An editor's save is often several writes. */
const SETTLE_MS = 30;

export interface WatchOptions {
  readonly strict?: boolean;
  readonly cache: Cache;
  /** What the build writes, which must not set it off again. */
  readonly outputs: readonly string[];
  /** Hears of each build, with its message if it failed. */
  readonly built?: (error?: string) => void;
}

/** Resolves after the first build. The watchers then keep the process alive. */
export async function watch(build: Build, { strict, cache, outputs, built }: WatchOptions): Promise<void> {
  const watchers = new Map<string, fs.FSWatcher>();
  const inputs = new Set<string>();
  let [timer, running, again]: [NodeJS.Timeout | undefined, boolean, boolean] = [undefined, false, false];

  const matters = (folder: string, name: string): boolean => {
    const file = path.join(folder, name);
    if (inputs.has(file)) return true;
    if (/^[.#]|~$/.test(name) || outputs.some((output) => path.resolve(output) === file)) return false;
    return inputs.has(folder) || name.startsWith("Fixup.");
  };
  // Folders are watched rather than files, since editors save by replacing a file.
  const follow = (input: string): void => {
    inputs.add(input);
    for (const folder of [path.dirname(input), input]) {
      if (watchers.has(folder) || !isFolder(folder)) continue;
      const watcher = fs.watch(folder, (_, name) => {
        // A folder that is made again needs a new watcher.
        for (const gone of [folder, path.join(folder, name ?? "")].filter((each) =>
          each === folder ? !isFolder(each) : watchers.has(each),
        )) {
          watchers.get(gone)?.close();
          watchers.delete(gone);
        }
        if (name && !matters(folder, name)) return;
        clearTimeout(timer);
        timer = setTimeout(run, SETTLE_MS);
      });
      watchers.set(
        folder,
        watcher.on("error", () => watchers.delete(folder)),
      );
    }
  };

  async function run(): Promise<void> {
    again = running;
    if (running) return;
    running = true;
    const [start, warnings] = [performance.now(), new Warnings(strict)];
    let failure: string | undefined;
    try {
      await build(new Reader(warnings.add, follow), warnings, cache);
    } catch (error) {
      if (error instanceof UsageError) throw error;
      failure = messageOf(error);
    }
    tell(
      failure
        ? `${failure}\nwatching for a fix`
        : `built in ${Math.round(performance.now() - start)} ms; watching for changes`,
    );
    built?.(failure);
    running = false;
    if (again) await run();
  }
  await run();
}
