// A recursive loop, rows, and the filters that work on prose.
import { Dice, many, type Sample, sample } from "./sample.js";
import { capitalized, e } from "./tricks.js";

interface Topic {
  name: string;
  below: Topic[];
}
interface Post {
  slug: string;
  title: string;
  body: string;
  tags: string[];
}

function tree(topics: readonly Topic[], depth: number): string {
  let out = "";
  for (const { name, below } of topics)
    out += `<li class="depth${depth}">${e(name)}${below.length ? `<ul>${tree(below, depth + 1)}</ul>` : ""}</li>`;
  return out;
}

function summary(html: string): string {
  const text = html
    .replace(/<[^>]*>/g, "")
    .replace(/\s+/g, " ")
    .trim();
  return text.length <= 85 ? text : `${text.slice(0, text.lastIndexOf(" ", 76))}...`;
}

function article({ slug, title, body, tags }: Post): string {
  const minutes = Math.floor(body.trim().split(/\s+/).length / 20) + 1;
  const heading = `<a href="/${e(encodeURIComponent(slug))}">${e(title.split(" ").map(capitalized).join(" "))}</a>`;
  const footer = tags.length ? tags.toSorted().map(e).join(", ") : "untagged";
  return `\n<article><h3>${heading}</h3><small>${minutes} min</small>\n<p>${e(summary(body))}</p>${footer}</article>`;
}

function write({ topics, posts }: { topics: Topic[]; posts: Post[] }): string {
  let out = `<ul>${tree(topics, 1)}</ul>\n`;
  for (let start = 0; start < posts.length; start += 3) {
    out += `<div class="row ${start % 2 ? "even" : "odd"}">`;
    for (const post of posts.slice(start, start + 3)) out += article(post);
    out += "</div>\n";
  }
  return out;
}

export function Blog(): Sample {
  const dice = new Dice();
  const topic = (depth: number): Topic => ({
    name: dice.words(2),
    below: many(depth && dice.below(4), () => topic(depth - 1)),
  });
  const posts = many(40, () => ({
    slug: dice.words(2),
    title: dice.words(4),
    body: `<p>${dice.words(10)} <em>${dice.word()}</em>\n${dice.words(dice.below(40))}</p>`,
    tags: many(dice.below(4), () => dice.word()),
  }));
  return sample("html", { topics: many(8, () => topic(3)), posts }, write);
}
