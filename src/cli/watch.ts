// Builds again whenever something that the last build read changes.
import fs from "node:fs";
import path from "node:path";
import { isFolder, Reader } from "../files/reader.js";
import type { Cache } from "../loading/cache.js";
import { UsageError } from "./flags.js";
import { messageOf, tell } from "./run-command.js";

/** An editor's save is often several writes. */
const SETTLE_MS = 10;

export type Build = (reader: Reader, cache?: Cache) => Promise<unknown>;

export interface WatchOptions {
  readonly strict?: boolean;
  readonly cache: Cache;
  /** What the build writes, which must not set it off again. */
  readonly outputs: readonly string[];
  /** Hears of each build, with its message if it failed. */
  readonly built?: (error?: string) => void;
}

/** Tells of changes to some inputs. Folders are watched rather than files, since editors save by replacing a file. */
class InputWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();
  readonly #inputs = new Set<string>();

  constructor(
    readonly outputs: readonly string[],
    readonly changed: () => void,
  ) {}

  #matters(folder: string, name: string): boolean {
    const file = path.join(folder, name);
    if (this.#inputs.has(file)) return true;
    const isEditorsOwn = /^[.#]|~$/.test(name);
    if (isEditorsOwn || this.outputs.some((output) => path.resolve(output) === file)) return false;
    return this.#inputs.has(folder) || name.startsWith("Fixup.");
  }

  #forget(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }

  #noticed(folder: string, name: string | null): void {
    // A folder that is made again needs a new watcher.
    if (!isFolder(folder)) this.#forget(folder);
    if (name) this.#forget(path.join(folder, name));
    if (!name || this.#matters(folder, name)) this.changed();
  }

  readonly follow = (input: string): void => {
    this.#inputs.add(input);
    for (const folder of [path.dirname(input), input]) {
      if (this.#watchers.has(folder) || !isFolder(folder)) continue;
      const watcher = fs.watch(folder, (_, name) => this.#noticed(folder, name));
      watcher.on("error", () => this.#watchers.delete(folder));
      this.#watchers.set(folder, watcher);
    }
  };
}

async function buildAndTell(build: Build, follow: (input: string) => void, options: WatchOptions): Promise<void> {
  const start = performance.now();
  let failure: string | undefined;
  try {
    await build(new Reader(tell, { enforcement: options, noticed: follow }), options.cache);
    tell(`built in ${Math.round(performance.now() - start)} ms; watching for changes`);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    failure = messageOf(error);
    tell(`${failure}\nwatching for a fix`);
  }
  options.built?.(failure);
}

/** Resolves after the first build. The watchers then keep the process alive. */
export async function watch(build: Build, options: WatchOptions): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let isBuilding = false;
  let isStale = false;
  const watcher = new InputWatcher(options.outputs, () => {
    clearTimeout(timer);
    timer = setTimeout(run, SETTLE_MS);
  });

  async function run(): Promise<void> {
    isStale = true;
    if (isBuilding) return;
    isBuilding = true;
    while (isStale) {
      isStale = false;
      await buildAndTell(build, watcher.follow, options);
    }
    isBuilding = false;
  }

  await run();
}
