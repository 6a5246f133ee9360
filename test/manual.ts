// Renders in this process, and reads a finished page as its reader would.
import { writeManual } from "../src/write-manual.js";
import { folder, visible } from "./support.js";

const words = (html) => visible(html).replace(/\s+/g, " ").trim();

/** Each table's caption, less its number, and the cells of each of its rows. */
export function tablesOf(html) {
  return Array.from(html.matchAll(/<table.*?<\/table>/gs), ([table]) => ({
    caption: words(/<caption[^>]*>(.*?)<\/caption>/s.exec(table)?.[1] ?? "").replace(/^Table \d+\. /, ""),
    rows: Array.from(table.matchAll(/<tr.*?<\/tr>/gs), ([row]) =>
      Array.from(row.matchAll(/<t[dh]\b[^>]*>(.*?)<\/t[dh]>/gs), ([, cell]) => words(cell)),
    ),
  }));
}

/** Writes a folder's design to one of its files. Messages lose the folder's name. */
export async function publish(here, design, output, options = {}) {
  const warnings = [];
  const local = (message) => message.replaceAll(`${here.root}/`, "");
  const warn = (message) => warnings.push(local(message));
  const error = await writeManual({ designFile: here.at(design), output: here.at(output), warn, ...options }).then(
    () => undefined,
    (thrown) => local(thrown.message),
  );
  return { warnings, error };
}

/** `text` has a line for each paragraph, caption and row, with ` | ` between cells. */
export async function manualOf(design, files = {}, name = "design") {
  const here = folder({ [name]: design, ...files });
  const flags = here.has("t") ? { directories: [here.at("t")], sections: here.has("t/Top.jinja2") ? ["Top"] : [] } : {};
  const { warnings, error } = await publish(here, name, "m.html", flags);
  const page = error ? "" : here.read("m.html");
  const html = page.split("<main>")[1] ?? "";
  const lines = html
    .replace(/\s+/g, " ")
    .replace(/<\/t[dh]> ?<t[dh]\b[^>]*>/g, " | ")
    .split(/<\/(?:tr|p|h\d|caption)>/)
    .map(words);
  return { warnings, error, page, html, text: `${lines.filter(Boolean).join("\n")}\n` };
}
