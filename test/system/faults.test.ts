// Whatever goes wrong while writing, the earlier output stays whole and the message is plain.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { CLI, folder } from "../support.js";

const LONG = { "t/Top.jinja2": '= T\n\n== A\n\n{{ scope.word }}\n\n{{ "some text\\n" * 60000 }}' };
const render = (output, word) => [
  "render",
  "--directories",
  "t",
  "--sections",
  "Top",
  "--values",
  `word=${word}`,
  "-o",
  output,
];
const contents = (here) =>
  fs
    .readdirSync(here.at("out"), { recursive: true })
    .sort()
    .flatMap((name) => (fs.statSync(here.at(`out/${name}`)).isFile() ? [[name, here.read(`out/${name}`)]] : []));

/** Makes the process do something else at its second large write. */
const sabotage = (action) => `const fs = require("fs"), { writeSync } = fs; let count = 0;
  fs.writeSync = (fd, bytes, ...rest) => { if (fd > 2 && bytes.length > 60000 && ++count === 2) { ${action} } return writeSync(fd, bytes, ...rest); };`;

describe.each(["out/m.adoc", "out/m.html", "out/site/"])("%s", (output) => {
  async function published(files = {}) {
    const here = folder({ ...LONG, ...files });
    here.write("t/Top.jinja2", `${LONG["t/Top.jinja2"]}\n\n== B\n\n{{ scope.word * 30000 }}`);
    expect((await here.run(...render(output, "old"))).status).toBe(0);
    return { here, before: contents(here) };
  }

  test("killed while it writes; the next run clears up", async () => {
    const { here, before } = await published({ "kill.cjs": sabotage('process.kill(process.pid, "SIGKILL");') });
    expect(here.node("--require", "./kill.cjs", CLI, ...render(output, "new")).signal).toBe("SIGKILL");
    expect(contents(here)).toEqual(expect.arrayContaining(before));
    expect((await here.run(...render(output, "old"))).status).toBe(0);
    expect(contents(here)).toEqual(before);
  });

  test("a full disk", async () => {
    const { here, before } = await published({
      "full.cjs": sabotage('throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC" });'),
    });
    const { status, stderr } = here.node("--require", "./full.cjs", CLI, ...render(output, "new"));
    expect([status, stderr]).toEqual([1, `${output.replace(/\/$/, "")}: error: cannot write it: the disk is full\n`]);
    expect(contents(here)).toEqual(before);
  });

  test("two runs at once", async () => {
    const { here, before } = await published();
    const runs = ["new", "old"].map((word) =>
      once(spawn(process.execPath, [CLI, ...render(output, word)], { cwd: here.root }), "exit"),
    );
    expect((await Promise.all(runs)).map(([status]) => status)).toEqual([0, 0]);
    const after = JSON.stringify(contents(here));
    await here.run(...render(output, "new"));
    expect([before, contents(here)].some((whole) => JSON.stringify(whole) === after)).toBe(true);
  });
});

test("an output that cannot be written", async () => {
  const here = folder({ ...LONG, "out/m.adoc": "earlier", file: "" });
  expect((await here.run(...render("file/m.adoc", "x"))).stderr).toBe(
    "file/m.adoc: error: cannot write it: a part of its path is not a folder\n",
  );
  // Root may write anywhere, so the process becomes another user once it has loaded all that it needs.
  here.write(
    "user.cjs",
    'const fs = require("fs"), { statSync } = fs; fs.statSync = (file, ...rest) => { if (/m.adoc$/.test(file) && process.getuid() === 0 && globalThis.seen) process.setuid(65534); globalThis.seen ||= /m.adoc$/.test(file); return statSync(file, ...rest); };',
  );
  fs.chmodSync(here.root, 0o755);
  fs.chmodSync(here.at("out/m.adoc"), 0o444);
  const { status, stderr } = here.node("--require", "./user.cjs", CLI, ...render("out/m.adoc", "x"));
  expect([status, stderr, here.read("out/m.adoc")]).toEqual([
    1,
    "out/m.adoc: error: cannot write it: permission is denied\n",
    "earlier",
  ]);
});

test("a pipe that closes early is no fault", () => {
  const script = 'set -o pipefail; "$@" | head -c 3';
  const result = spawnSync("bash", ["-c", script, "-", process.execPath, CLI, ...render("-", "x")], {
    cwd: folder(LONG).root,
    encoding: "utf8",
  });
  expect(result).toMatchObject({ status: 0, stdout: "= T", stderr: "" });
});
