// The single page, printed by Chromium.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Fault } from "../../../runtime/jinja/fault.js";
import { isFile } from "../../files/reader.js";
import { writeWhole } from "../../files/write.js";
import { convertBody } from "../structure.js";
import { pageParts } from "../html/page.js";
import type { Publisher } from "../manual.js";

const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge"];
const FLAGS = `headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update
  disable-sync no-pdf-header-footer generate-pdf-document-outline`.split(/\s+/);
const TIME_LIMIT_MS = 30 * 60_000;

/** The browser that a setting names, or the first on `PATH`. */
export function findChromium(named = process.env.SCRIBBLEC_CHROMIUM): string {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = (named ? [named] : BROWSERS).flatMap((name) =>
    folders.flatMap((folder) => [name, `${name}.exe`].map((file) => path.join(folder, file))),
  );
  const found = [...(named ? [path.resolve(named)] : []), ...onPath].find(isFile);
  if (found) return found;
  const lack = named ? `there is no browser "${named}"` : "a PDF is printed by Chromium, and there is none on PATH";
  throw new Fault(
    `${lack}; install one (on Debian or Ubuntu, "apt install chromium"), or give its path with --chromium or SCRIBBLEC_CHROMIUM`,
  );
}

function print(browser: string, folder: string): Buffer {
  const pdf = path.join(folder, "manual.pdf");
  fs.rmSync(pdf, { force: true });
  // Chromium refuses to run as root inside its sandbox.
  const flags = [
    ...FLAGS,
    ...(process.getuid?.() === 0 ? ["no-sandbox"] : []),
    `user-data-dir=${path.join(folder, "profile")}`,
    `print-to-pdf=${pdf}`,
  ];
  const args = [...flags.map((flag) => `--${flag}`), pathToFileURL(path.join(folder, "manual.html")).href];
  const { stderr, error } = spawnSync(browser, args, { encoding: "utf8", timeout: TIME_LIMIT_MS, maxBuffer: 2 ** 26 });
  if (!isFile(pdf))
    throw new Fault(`it printed no PDF: ${error?.message ?? stderr.trim().split("\n").at(-1)}`, { file: browser });
  return fs.readFileSync(pdf);
}

/** The page of each link's target. CSS cannot ask for it, but Chromium writes its page tree and destinations as plain text. */
function pagesOfTargets(pdf: string): Map<string, number> {
  const kids = new Map<string, string[]>();
  for (const [, object, list] of pdf.matchAll(/(\d+) 0 obj\s*<<\/Type \/Pages\s[^[]*\[([^\]]*)\]/g))
    kids.set(object, list.match(/\d+(?= 0 R)/g) ?? []);
  const leaves = (object: string): string[] => kids.get(object)?.flatMap(leaves) ?? [object];
  const pages = new Map(leaves(/\/Pages (\d+) 0 R/.exec(pdf)?.[1] ?? "").map((object, at) => [object, at + 1]));
  const unescaped = (name: string): string =>
    name.replace(/#([\dA-F]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return new Map(
    Array.from(pdf.matchAll(/\/([^\s/[]+) \[(\d+) 0 R \/XYZ/g), ([, name, object]) => [
      unescaped(name),
      pages.get(object) ?? 0,
    ]),
  );
}

export const publish: Publisher = async (manual, output) => {
  const browser = findChromium(manual.chromium);
  const body = await convertBody(manual, "pdf");
  manual.outputs.check(output);
  const head = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">`;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "scribblec-pdf-"));
  try {
    let [pdf, pages]: [Buffer, Map<string, number>] = [Buffer.alloc(0), new Map()];
    // The first printing finds the page numbers for the contents of the second.
    for (const stage of body.contents.length ? ["counting pages", "printing"] : ["printing"]) {
      const pageOf = (id: string): string => `<i>${pages.get(id) || pages.get(encodeURIComponent(id)) || ""}</i>`;
      writeWhole(path.join(folder, "manual.html"), pageParts(body, manual, { head, pageOf }));
      manual.progress(stage);
      pdf = print(browser, folder);
      pages = pagesOfTargets(pdf.toString("latin1"));
    }
    // Blanking the dates keeps every offset, and makes the bytes the same on any day.
    for (const { 0: date, index } of pdf.toString("latin1", 0, 4096).matchAll(/\/(?:Creation|Mod)Date \(D:[^)]*\)/g))
      pdf.fill(" ", index, index + date.length);
    manual.outputs.settle(output);
    writeWhole(output, pdf);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
};
