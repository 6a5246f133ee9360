import { spawn } from "node:child_process";
import { expect, onTestFinished } from "vitest";
import { CLI } from "./support.js";

/** Starts a command that keeps running, for one test. `says` waits for new words on its standard error. */
export function start(here, ...args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: here.root });
  let unread = "";
  child.stderr.on("data", (part) => {
    unread += part;
  });
  onTestFinished(() => void child.kill());
  return {
    child,
    async says(pattern) {
      await expect.poll(() => unread, { timeout: 60_000, interval: 20 }).toMatch(pattern);
      const match = pattern.exec(unread);
      unread = "";
      return match;
    },
  };
}
