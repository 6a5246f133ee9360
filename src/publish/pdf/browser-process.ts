// Runs the browser, and leaves nothing of it behind.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const IS_WINDOWS = process.platform === "win32";
const LIMIT_SECONDS = 30 * 60;
/** A browser that uses less of a processor than this share is waiting for something. */
const LEAST_WORK = 0.05;
const TICKS_PER_SECOND = 100;

/** In /proc/PID/stat, counted from the field after the program's name. */
const GROUP_FIELD = 2;
const FIRST_TIME_FIELD = 11;
const TIME_FIELDS = 4;

/** Of a time such as `1:02:03`. */
const secondsIn = (time: string): number => time.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0);

function workByPs(group: number): number | undefined {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pgid=,time="], { encoding: "utf8" });
  const lines = stdout?.trim().split("\n");
  if (!lines) return undefined;
  let seconds = 0;
  for (const line of lines) {
    const [ownGroup, time] = line.trim().split(/\s+/);
    if (Number(ownGroup) === group) seconds += secondsIn(time);
  }
  return seconds;
}

function workByProc(group: number): number {
  let ticks = 0;
  for (const name of fs.readdirSync("/proc").filter((each) => /^\d+$/.test(each))) {
    try {
      const stat = fs.readFileSync(`/proc/${name}/stat`, "latin1");
      const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
      if (Number(fields[GROUP_FIELD]) !== group) continue;
      const times = fields.slice(FIRST_TIME_FIELD, FIRST_TIME_FIELD + TIME_FIELDS);
      for (const time of times) ticks += Number(time);
    } catch {
      // It has ended meanwhile.
    }
  }
  return ticks / TICKS_PER_SECOND;
}

/** The seconds of processor time that a group of processes has used; nothing where the system does not say. */
function workOf(group: number): number | undefined {
  return fs.existsSync("/proc/self/stat") ? workByProc(group) : workByPs(group);
}

export class BrowserProcess {
  /** For the page, the PDF and all the browser's own files. */
  readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), "scribblec-pdf-"));
  #child: ChildProcess | undefined;

  constructor(readonly program: string) {
    for (const signal of SIGNALS) process.prependListener(signal, this.#interrupted);
    process.on("exit", this.close);
  }

  readonly #interrupted = (signal: NodeJS.Signals): void => {
    this.close();
    if (!process.listenerCount(signal)) process.kill(process.pid, signal);
  };

  #kill(): void {
    const pid = this.#child?.pid;
    this.#child = undefined;
    try {
      if (pid && IS_WINDOWS) spawnSync("taskkill", ["/pid", `${pid}`, "/t", "/f"]);
      else if (pid) process.kill(-pid, "SIGKILL");
    } catch {
      // All have ended.
    }
  }

  readonly close = (): void => {
    for (const signal of SIGNALS) process.off(signal, this.#interrupted);
    process.off("exit", this.close);
    this.#kill();
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
  };

  /** Calls `giveUp` once the browser has done next to nothing for `patience` seconds, or has run too long. */
  #watch(group: number, patience: number, giveUp: (reason: string) => void): NodeJS.Timeout {
    let waited = 0;
    let before = 0;
    return setInterval(() => {
      const work = workOf(group);
      waited += patience;
      if (work !== undefined && Math.abs(work - before) < LEAST_WORK * patience)
        giveUp(`it made no progress for ${patience} s, and was stopped`);
      if (waited >= LIMIT_SECONDS) giveUp(`it was stopped at the limit of ${LIMIT_SECONDS / 60} minutes`);
      before = work ?? 0;
    }, patience * 1000);
  }

  /** Gives its last words, or why it was stopped. */
  async run(args: readonly string[]): Promise<{ readonly wasStopped: boolean; readonly said: string }> {
    const env = { ...process.env, TMPDIR: this.folder };
    const child = spawn(this.program, args, { env, detached: !IS_WINDOWS, stdio: ["ignore", "ignore", "pipe"] });
    this.#child = child;
    let said = "";
    let timer: NodeJS.Timeout | undefined;
    child.stderr.on("data", (part) => {
      said = (said + part).slice(-2000);
    });
    const reason = await new Promise<string | undefined>((resolve) => {
      child.on("error", ({ message }) => resolve(message));
      child.on("exit", () => resolve(undefined));
      const patience = Number(process.env.SCRIBBLEC_CHROMIUM_PATIENCE) || 60;
      timer = this.#watch(child.pid ?? 0, patience, resolve);
    });
    clearInterval(timer);
    this.#kill();
    if (reason !== undefined) return { wasStopped: true, said: reason };
    const lastLine = said.trim().split("\n").at(-1) ?? "";
    return { wasStopped: false, said: lastLine };
  }
}
