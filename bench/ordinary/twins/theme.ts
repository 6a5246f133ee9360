// Blocks, an include that includes itself, a recursive macro and `trans`, as in a theme for documentation.
import { Dice, many, type Sample, sample } from "./sample.js";
import { e } from "./tricks.js";

interface Entry {
  title: string;
  url?: string;
  active?: boolean;
  children: Entry[] | null;
}
interface Heading {
  level: number;
  url: string;
  title: string;
  children: Heading[];
}
interface Context {
  base_url: string;
  config: { site_name: string; copyright: string; extra_css: string[]; theme: { depth: number; locale?: string } };
  nav: Entry[];
  page: { title: string; content: string; toc: Heading[] };
}

function entries(list: readonly Entry[], base: string): string {
  let out = "";
  for (const { title, url = "", active, children } of list) {
    if (children?.length) out += `\n<li class="branch">${e(title)}<ul>${entries(children, base)}</ul></li>`;
    else out += `\n<li><a href="${e(base)}/${e(url)}" class="leaf${active ? " active" : ""}">${e(title)}</a></li>`;
  }
  return out;
}

function outline(headings: readonly Heading[], depth: number): string {
  let out = "";
  for (const { level, url, title, children } of headings) {
    if (level > depth) continue;
    out += `<li data-level="${level}"><a href="${e(url)}">${e(title)}</a>\n<ul>${outline(children, depth)}</ul></li>`;
  }
  return out;
}

function write({ base_url, config, nav, page }: Context): string {
  let out = `<html lang="${e(config.theme.locale ?? "en")}"><head><title>`;
  if (page.title) out += `${e(page.title)} - `;
  out += `${e(config.site_name)}</title>`;
  for (const path of config.extra_css) out += `<link href="${e(base_url)}/${e(path)}" rel="stylesheet">`;
  out += `</head>\n<body><aside><ul>${entries(nav, base_url)}</ul></aside>\n`;
  out += `<h2>Contents</h2><ul>${outline(page.toc, config.theme.depth)}</ul>\n<article>${page.content}</article>`;
  if (config.copyright) out += `<p>${e(config.copyright)}</p>`;
  return `${out}</body></html>`;
}

export function Theme(): Sample {
  const dice = new Dice();
  const entry = (depth: number): Entry => {
    if (depth && dice.below(4)) return { title: dice.words(2), children: many(4, () => entry(depth - 1)) };
    return { title: dice.words(3), url: `${dice.word()}/${dice.word()}/`, active: !dice.below(40), children: null };
  };
  const heading = (level: number): Heading => ({
    level,
    url: `#${dice.word()}`,
    title: dice.words(3),
    children: many(level < 4 ? 3 : 0, () => heading(level + 1)),
  });
  const config = { site_name: "Q&A", copyright: "Acme", extra_css: ["a.css", "b.css"], theme: { depth: 3 } };
  const page = { title: "Setting up", content: `<p>${dice.words(400)}</p>`, toc: many(2, () => heading(1)) };
  return sample("html", { base_url: "../..", config, nav: many(6, () => entry(2)), page }, write);
}
