// The single page, printed by Chromium.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Fault } from "../../../runtime/jinja/fault.js";
import { isFile } from "../../files/reader.js";
import { writeWhole } from "../../files/write-file.js";
import { convertBody } from "../html/body.js";
import { pageParts } from "../html/single-page.js";
import type { Manual } from "../manual.js";
import { BrowserProcess } from "./browser-process.js";

const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge"];
const FLAGS = `headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update
  disable-sync disable-breakpad disable-crash-reporter no-pdf-header-footer generate-pdf-document-outline`.split(/\s+/);

/** The browser that a setting names, or the first on `PATH`. */
export function findChromium(named = process.env.SCRIBBLEC_CHROMIUM): string {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = (named ? [named] : BROWSERS).flatMap((name) =>
    folders.flatMap((folder) => [name, `${name}.exe`].map((file) => path.join(folder, file))),
  );
  const candidates = named ? [path.resolve(named), ...onPath] : onPath;
  const found = candidates.find(isFile);
  if (found) return found;
  const lack = named
    ? `there is no browser "${named}"`
    : "a PDF needs the package @myriaddreamin/typst-ts-node-compiler or else Chromium, and there is none on PATH";
  throw new Fault(
    `${lack}; install one (on Debian or Ubuntu, "apt install chromium"), or give its path with --chromium or SCRIBBLEC_CHROMIUM`,
  );
}

async function printOnce(browser: BrowserProcess): Promise<Buffer> {
  const { folder, program } = browser;
  const pdf = path.join(folder, "manual.pdf");
  fs.rmSync(pdf, { force: true });
  // Chromium refuses to run as root inside its sandbox.
  const flags = [
    ...FLAGS,
    ...(process.getuid?.() === 0 ? ["no-sandbox"] : []),
    `user-data-dir=${path.join(folder, "profile")}`,
    `print-to-pdf=${pdf}`,
  ];
  const page = pathToFileURL(path.join(folder, "manual.html")).href;
  const { wasStopped, said } = await browser.run([...flags.map((flag) => `--${flag}`), page]);
  if (wasStopped || !isFile(pdf)) throw new Fault(`it printed no PDF: ${said}`, { file: program });
  return fs.readFileSync(pdf);
}

/** The number of each page, by that of its object. */
function pageNumbers(pdf: string): Map<string, number> {
  const kids = new Map<string, string[]>();
  for (const [, object, list] of pdf.matchAll(/(\d+) 0 obj\s*<<\/Type \/Pages\s[^[]*\[([^\]]*)\]/g))
    kids.set(object, list.match(/\d+(?= 0 R)/g) ?? []);
  const leaves = (object: string): string[] => kids.get(object)?.flatMap(leaves) ?? [object];
  const root = /\/Pages (\d+) 0 R/.exec(pdf)?.[1] ?? "";
  return new Map(leaves(root).map((object, at) => [object, at + 1]));
}

const unescapedName = (name: string): string =>
  name.replace(/#([\dA-F]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

/** The page of each link's target. CSS cannot ask for it, but Chromium writes its page tree and destinations as plain text. */
function pagesOfTargets(pdf: string): Map<string, number> {
  const pages = pageNumbers(pdf);
  const targets = new Map<string, number>();
  for (const [, name, object] of pdf.matchAll(/\/([^\s/[]+) \[(\d+) 0 R \/XYZ/g))
    targets.set(unescapedName(name), pages.get(object) ?? 0);
  return targets;
}

/** Blanking the dates keeps every offset, and makes the bytes the same on any day. */
function withoutDates(pdf: Buffer): Buffer {
  const start = pdf.toString("latin1", 0, 4096);
  for (const { 0: date, index } of start.matchAll(/\/(?:Creation|Mod)Date \(D:[^)]*\)/g))
    pdf.fill(" ", index, index + date.length);
  return pdf;
}

export async function print(manual: Manual): Promise<Buffer> {
  const program = findChromium(manual.chromium);
  const body = await convertBody(manual, "pdf");
  const head = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">`;
  const browser = new BrowserProcess(program);
  const printWith = (stage: string, pages: ReadonlyMap<string, number>): Promise<Buffer> => {
    const pageOf = (id: string): string => `<i>${pages.get(id) || pages.get(encodeURIComponent(id)) || ""}</i>`;
    writeWhole(path.join(browser.folder, "manual.html"), pageParts(body, manual, { head, pageOf }));
    manual.progress(stage);
    return printOnce(browser);
  };
  try {
    // The first printing finds the page numbers for the contents of the second.
    const first = await printWith("counting pages", new Map());
    if (!body.contents.length) return withoutDates(first);
    const pages = pagesOfTargets(first.toString("latin1"));
    const second = await printWith("printing", pages);
    return withoutDates(second);
  } finally {
    browser.close();
  }
}
