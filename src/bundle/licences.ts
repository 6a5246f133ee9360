// The licences of the packages whose code is in some files.
import fs from "node:fs";
import path from "node:path";

const PACKAGE = /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/;

function noticeFor(folder: string): string {
  const manifest = path.join(folder, "package.json");
  const stated = fs.existsSync(manifest) ? JSON.parse(fs.readFileSync(manifest, "utf8")) : {};
  const { name = path.basename(folder), version = "", license } = stated;
  const files = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((each) => each.isFile() && /^(?:licen[cs]e|copying|notice)/i.test(each.name));
  const texts = files.map((each) => `\n${fs.readFileSync(path.join(folder, each.name), "utf8").trim()}\n`);
  const release = `${name} ${version}`.trim();
  const title = `${release}: ${license?.type ?? license ?? "no licence is stated"}`;
  return `${title}\n${"=".repeat(title.length)}\n${texts.join("")}\n`;
}

/** `inputs` are absolute paths. */
export function licencesOf(inputs: Iterable<string>): string {
  const folders = new Set([...inputs].flatMap((input) => PACKAGE.exec(input)?.[0] ?? []));
  return [...folders].map(noticeFor).sort().join("");
}
