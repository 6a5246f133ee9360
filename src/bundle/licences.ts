// The licences of the packages whose code is in some files.
import fs from "node:fs";
import path from "node:path";

const PACKAGE = /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/;

function noticeFor(folder: string): string {
  const manifest = path.join(folder, "package.json");
  const {
    name = path.basename(folder),
    version = "",
    license,
  } = fs.existsSync(manifest) ? JSON.parse(fs.readFileSync(manifest, "utf8")) : {};
  const files = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((each) => each.isFile() && /^(?:licen[cs]e|copying|notice)/i.test(each.name));
  const texts = files.map((each) => `\n${fs.readFileSync(path.join(folder, each.name), "utf8").trim()}\n`);
  const title = `${`${name} ${version}`.trim()}: ${license?.type ?? license ?? "no licence is stated"}`;
  return `${title}\n${"=".repeat(title.length)}\n${texts.join("")}\n`;
}

/** `inputs` are absolute paths. */
export function licencesOf(inputs: Iterable<string>): string {
  const folders = new Set(Array.from(inputs, (input) => PACKAGE.exec(input)?.[0] ?? []).flat());
  return [...folders].map(noticeFor).sort().join("");
}
