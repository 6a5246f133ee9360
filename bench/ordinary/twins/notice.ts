// A few lines, so that what it costs to start a render shows.
import { Dice, many, type Sample, sample } from "./sample.js";

interface Context {
  site: string;
  user: { name: string };
  order: { id: number; tracking: string; lines: { count: number; title: string }[] };
}

function write({ site, user, order }: Context): string {
  const { lines } = order;
  let out = `Dear ${user.name},\n\nYour order ${order.id} of ${lines.length} item${lines.length === 1 ? "" : "s"} is on its way:\n`;
  for (let at = 0; at < lines.length; at++) out += `  ${at + 1}. ${lines[at].count} x ${lines[at].title}\n`;
  if (order.tracking) out += `Follow it at ${site}/track/${order.tracking.toLowerCase()}.\n`;
  return `${out}Thank you for shopping at ${site}.`;
}

export function Notice(): Sample {
  const dice = new Dice();
  const lines = many(3, () => ({ count: 1 + dice.below(4), title: dice.words(3) }));
  const order = { id: 40_213, tracking: "ZX81-0042", lines };
  return sample("text", { site: "shop.example", user: { name: "Ada" }, order }, write);
}
