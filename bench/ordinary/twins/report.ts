// Grouping, selecting, sorting and sums, with floats in columns.
import { Dice, many, type Sample, sample } from "./sample.js";
import { Chunks, capitalized, fixed } from "./tricks.js";

interface Order {
  id: number;
  region: string;
  customer: string;
  status: string;
  units: number;
  total: number;
}

function byRegion(orders: readonly Order[]): [string, Order[]][] {
  const groups = new Map<string, Order[]>();
  for (const order of orders) {
    const group = groups.get(order.region);
    if (group) group.push(order);
    else groups.set(order.region, [order]);
  }
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1));
}

function write({ period, orders }: { period: string; orders: Order[] }): string {
  const chunks = new Chunks();
  let out = `Sales for ${period.split(" ").map(capitalized).join(" ")}\n${"=".repeat(60)}\n`;
  for (const [region, sales] of byRegion(orders)) {
    out = chunks.spill(out);
    const paid = sales.filter(({ status }) => status === "paid");
    out += `${region.toUpperCase()}: ${paid.length} of ${sales.length} paid\n`;
    let rank = 0;
    let units = 0;
    let most = 0;
    for (const order of paid.toSorted((a, b) => b.total - a.total)) {
      rank++;
      units += order.units;
      most = Math.max(most, order.units);
      out += `${`${rank}`.padStart(4)}. ${order.customer.padEnd(20)} ${fixed(order.total, 2).padStart(10)} ${fixed(order.total / order.units, 1)}\n`;
    }
    const open = sales.filter(({ status }) => status !== "paid" && status !== "void");
    out += `Units: ${units}, most ${most}\nOpen: ${open.map(({ id }) => id).join(", ")}\n`;
  }
  return chunks.end(out);
}

export function Report(): Sample {
  const dice = new Dice();
  const orders = many(600, (id) => ({
    id,
    region: dice.word(),
    customer: dice.words(2),
    status: dice.pick(["paid", "paid", "paid", "open", "void"]),
    units: 1 + dice.below(9),
    // An odd number of cents that is no multiple of five is never half way between two roundings.
    total: (dice.below(9999) * 10 + 3) / 100,
  }));
  return sample("text", { period: "third quarter", orders }, write);
}
