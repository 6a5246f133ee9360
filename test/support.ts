import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { compile } from "../src/compile-templates.js";
import { runCommand } from "./command.js";

export const ROOT = path.join(import.meta.dirname, "..");
export const CLI = path.join(ROOT, "lib/cli.js");
export const EXAMPLE = path.join(ROOT, "docs/examples/chip/document.yaml");

/** A folder of these files that lasts for one test. Objects are written as JSON. */
export function folder(files = {}, prefix = "scribblec test é-") {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), prefix)));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (name) => path.join(root, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(
      at(name),
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const nodeWith = (env, ...args) =>
    spawnSync(process.execPath, args, {
      cwd: root,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      env: { ...process.env, ...env },
    });
  const node = (...args) => nodeWith({}, ...args);
  return {
    root,
    at,
    write,
    node,
    nodeWith,
    read: (name) => fs.readFileSync(at(name), "utf8"),
    has: (name) => fs.existsSync(at(name)),
    run: (...args) => runCommand(root, {}, args),
    runWith: (env, ...args) => runCommand(root, env, args),
    // The same, in a process of its own.
    start: (...args) => node(CLI, ...args),
    startWith: (env, ...args) => nodeWith(env, CLI, ...args),
  };
}

export async function render(source, context = {}, options = {}) {
  return (await compile({ source }, options)).render("source", context);
}

/** `[name, first bit, width, group, more]` for each field. */
export function device(type, base, fields, groups = []) {
  const registerFields = fields.map(([name, first, size, group, more]) => ({
    bitRange: { base: first, size },
    description: { name, group, access: { _types: ["RW"] }, ...more },
  }));
  const region = {
    name: type.toLowerCase(),
    addressSets: [{ base, mask: 0xfff }],
    registerMap: { registerFields, groups },
  };
  return { _types: [type, "Device", "Component"], memoryRegions: [region] };
}

export const LONG_ARRAY = `<device><peripherals><peripheral><name>BUF</name><baseAddress>0x40000000</baseAddress><registers>
<register><name>DATA[%s]</name><dim>65536</dim><dimIncrement>2</dimIncrement><addressOffset>0</addressOffset><size>16</size></register>
</registers></peripheral></peripherals></device>`;

/** What a reader sees of some HTML. */
export function visible(html) {
  const named = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: "\u00a0" };
  return html
    .replace(/<(script|style)\b.*?<\/\1>/gs, "")
    .replace(/<[^>]*>/g, "")
    .replace(/&(?:#(x?[\da-f]+)|(\w+));/gi, (all, code, name) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (named[name] ?? all),
    );
}

export const TSC = [
  path.join(ROOT, "node_modules/typescript/bin/tsc"),
  "--strict",
  "--noEmit",
  "--module",
  "nodenext",
  "--target",
  "es2023",
];
