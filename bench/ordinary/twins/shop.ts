// A layout, an include in a loop and an imported macro, with escaping.
import { Dice, many, type Sample, sample } from "./sample.js";
import { Chunks, e, fixed } from "./tricks.js";

interface Item {
  id: number;
  name: string;
  blurb: string;
  price: number;
  stock: number;
  tags: string[];
}
interface Context {
  site: string;
  heading: string;
  path: string;
  user: { name: string };
  nav: { url: string; label: string }[];
  items: Item[];
}

const badge = (text: string, kind = "plain"): string => `<span class="badge ${e(kind)}">${e(text)}</span>`;

function card(item: Item): string {
  let out = `<li id="p${item.id}"><h2><a href="/p/${item.id}">${e(item.name)}</a></h2><p>${e(item.blurb)}</p><b>${fixed(item.price, 2)}</b>`;
  for (const tag of item.tags) out += badge(tag);
  return `${out}${item.stock ? "" : badge("Sold out", "warn")}</li>`;
}

function write({ site, heading, nav, path, user, items }: Context): string {
  const chunks = new Chunks();
  let out = `<!doctype html><html><head><title>${e(heading)} - ${e(site)}</title></head>\n<body><nav>`;
  for (const link of nav)
    out += `<a href="${e(link.url)}"${link.url === path ? ' class="on"' : ""}>${e(link.label)}</a>`;
  out += `</nav>\n<main><h1>${e(heading)}</h1><p>Hello, ${e(user.name)}</p><ul>`;
  for (const item of items) out = chunks.spill(out) + card(item);
  return chunks.end(`${out}</ul></main><footer>${e(site)}</footer></body></html>`);
}

export function Shop(): Sample {
  const dice = new Dice();
  const nav = many(8, (at) => ({ url: `/${at}`, label: dice.word() }));
  const items = many(100, (id) => ({
    id,
    name: dice.words(3),
    blurb: dice.words(15) + (id % 4 ? "" : ' & "more"'),
    price: dice.below(9999) / 100,
    stock: dice.below(4),
    tags: many(3, () => dice.word()),
  }));
  const page = { site: "Bits & Bobs", heading: "Today's picks", path: "/2", user: { name: "A <user>" } };
  return sample("html", { ...page, nav, items }, write);
}
