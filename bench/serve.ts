// From the save of a block's section to the moment when `serve` gives its page with the new word.
import { spawn } from "node:child_process";
import fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { CLI, median, node, report, scratch } from "./harness.js";
import { writeChip } from "./processes.js";

const EDITS = 7;
/** An author reads the page before the next edit. */
const READING_MS = 2000;

const save = (word: string): string => scratch("edited/components/Block3/Overview.jinja2", `The ${word} block.`);

async function addressIn(messages: AsyncIterable<Buffer>): Promise<string> {
  for await (const message of messages) {
    const [address] = /http:\S+/.exec(`${message}`) ?? [];
    if (address) return address;
  }
  throw new Error("the server did not start");
}

async function timeEdit(word: string, page: string): Promise<number> {
  const start = performance.now();
  save(word);
  while (!(await (await fetch(page)).text()).includes(`The ${word} block`)) await pause(10);
  return performance.now() - start;
}

function timeColdRun(flags: readonly string[]): number {
  fs.rmSync(scratch("cold"), { recursive: true, force: true });
  const start = performance.now();
  node(CLI, "render", ...flags, "--output", scratch("cold/"));
  return performance.now() - start;
}

export async function run(): Promise<void> {
  console.log("An edit under serve, with 5,000 registers");
  save("first");
  const flags = ["--design-file", writeChip(5000).file, "--directories", scratch("edited")];
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0", ...flags]);
  try {
    const address = await addressIn(server.stderr.iterator({ destroyOnReturn: false }));
    const edits: number[] = [];
    const coldRuns: number[] = [];
    for (let edit = 0; edit < EDITS; edit++) {
      await pause(READING_MS);
      coldRuns.push(timeColdRun(flags));
      edits.push(await timeEdit(`word${edit}`, `${address}chap-block3.html`));
    }
    report("an edit, over the whole site from cold", median(edits), median(coldRuns), 0.2);
    report("the slowest edit", Math.max(...edits), median(coldRuns));
  } finally {
    server.kill();
  }
}
