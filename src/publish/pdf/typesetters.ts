// Threads that set Typst's code.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import os from "node:os";
import path from "node:path";
import v8 from "node:v8";
import { Worker } from "node:worker_threads";
import { TYPST_THREAD } from "../../../generated/assets.js";
import type { TypstSource } from "../typst/typst-manual.js";
import type { Answer, ThreadSetUp, TypstRequest } from "./typst-thread.js";

/** Each holds a part in memory. */
const MOST_THREADS = 2;

export class Typesetters {
  readonly threadCount = Math.min(MOST_THREADS, os.availableParallelism());
  readonly #all: Worker[];
  readonly #idle: Worker[];
  readonly #waiting: ((thread: Worker) => void)[] = [];

  /** `module` is the path of Typst's package. */
  constructor(module: string, { brand, pictures }: TypstSource) {
    // Typst reads only below this folder, which does not exist.
    const workspace = path.join(os.tmpdir(), `scribblec-${randomUUID()}`);
    const files = new Map(pictures.map(({ bytes }, at) => [path.join(workspace, `picture-${at}`), bytes]));
    const workerData: ThreadSetUp = { module, workspace, files, fonts: brand.fontFiles.map((file) => file.bytes()) };
    v8.setFlagsFromString("--expose-gc");
    this.#all = Array.from(
      { length: this.threadCount },
      () => new Worker(TYPST_THREAD, { eval: true, execArgv: [], workerData }),
    );
    this.#idle = [...this.#all];
  }

  async set(request: TypstRequest): Promise<Answer> {
    const thread = this.#idle.pop() ?? (await new Promise<Worker>((resolve) => this.#waiting.push(resolve)));
    thread.postMessage(request);
    const [answer] = await once(thread, "message");
    const next = this.#waiting.shift();
    if (next) next(thread);
    else this.#idle.push(thread);
    return answer;
  }

  async close(): Promise<void> {
    await Promise.all(this.#all.map((thread) => thread.terminate()));
  }
}
