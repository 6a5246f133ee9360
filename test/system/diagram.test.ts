// The style sheet counts a diagram's bits, so only a browser can tell what they are.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { random } from "../random.js";
import { folder } from "../support.js";
import { useBrowser } from "./browser.js";

const open = useBrowser();

/** Fields that may leave gaps, overlap and cross lanes. */
function makeRegister(at, { pick }) {
  const size = pick([8, 16, 24, 32, 32, 64, 128]);
  const fields = [];
  for (let lsb = pick([0, 0, 3]); lsb < size; ) {
    const msb = Math.min(size, lsb + pick([1, 1, 2, 5, 16, 40, 70])) - 1;
    fields.push({ name: `R${at}F${fields.length}`, lsb, msb });
    lsb = Math.max(lsb + 1, msb + pick([1, 1, 1, 4, 20, -2]));
  }
  return { size, fields };
}

function svdOf(registers) {
  const tags = registers.map(({ size, fields }, at) => {
    const inner = fields.map(
      ({ name, lsb, msb }) => `<field><name>${name}</name><lsb>${lsb}</lsb><msb>${msb}</msb></field>`,
    );
    return `<register><name>R${at}</name><addressOffset>${16 * at}</addressOffset><size>${size}</size><fields>${inner.join("")}</fields></register>`;
  });
  return `<device><peripherals><peripheral><name>P</name><baseAddress>0</baseAddress><registers>${tags.join("")}</registers></peripheral></peripherals></device>`;
}

/** The bits that each name's boxes are labelled with. */
async function labelledBits(page) {
  const session = await page.context().newCDPSession(page);
  const { documents, strings } = await session.send("DOMSnapshot.captureSnapshot", { computedStyles: [] });
  const { nodes, layout } = documents[0];
  const boxes = new Map();
  layout.nodeIndex.forEach((node, at) => {
    let box = node;
    while (box >= 0 && !["B", "I"].includes(strings[nodes.nodeName[box]])) box = nodes.parentIndex[box];
    if (box >= 0 && layout.text[at] >= 0) boxes.set(box, [...(boxes.get(box) ?? []), strings[layout.text[at]]]);
  });
  const bits = new Map();
  for (const texts of boxes.values()) {
    const name = texts.find((text) => text.startsWith("R"));
    const [high, low = high] = texts.filter((text) => text !== name);
    const covered = Array.from({ length: high - low + 1 }, (_, at) => high - at);
    bits.set(name, [...(bits.get(name) ?? []), ...covered]);
  }
  return bits;
}

test("the numbers over each field's boxes are its bits", async () => {
  const choices = random(7);
  const registers = Array.from({ length: 150 }, (_, at) => makeRegister(at, choices));
  const here = folder({ design: svdOf(registers) });
  expect(here.start("render", "--design-file", "design", "-o", "site/").status).toBe(0);
  const bits = await labelledBits(await open(pathToFileURL(here.at("site/chap-p.html")).href));
  for (const { name, lsb, msb } of registers.flatMap(({ fields }) => fields))
    expect(bits.get(name), name).toEqual(Array.from({ length: msb - lsb + 1 }, (_, at) => msb - at));
});
