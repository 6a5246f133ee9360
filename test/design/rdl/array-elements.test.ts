// A dynamic assignment to one element of an array, held to the same design with each element written out.
import { expect, test } from "vitest";
import { publish } from "../../manual.js";
import { random, rounds } from "../../random.js";
import { folder } from "../../support.js";

const LIST = `{% for d in scope.design.components %}{% for r in RegisterMap(d).registers %}
{{ d.name }}.{{ r.name }} {{ r.address }} {{ r.reset }} {{ r.fields[0].access }} {{ r.description }}{% endfor %}{% endfor %}`;

async function listed(design, template = LIST) {
  const here = folder({ "d.rdl": design, "t/Top.jinja2": template });
  const { error } = await publish(here, "d.rdl", "out.txt", { directories: [here.at("t")], sections: ["Top"] });
  return error ?? here.read("out.txt").trim().split("\n").sort();
}

test.each(Array.from({ length: rounds(20) }, (_, at) => at + 1))("later assignments win: seed %i", async (seed) => {
  const { below, pick } = random(seed);
  const registers = Array.from({ length: 2 * 6 * 6 }, (_, at) => ({
    indices: [Math.floor(at / 36), Math.floor(at / 6) % 6, Math.floor((at % 6) / 3), at % 3],
    state: { reset: 0, sw: "rw", ispresent: true },
  }));
  const statements = Array.from({ length: 5 }, () => {
    const [b, f, r] = [[below(2)], [below(6)], [below(2), below(3)]].map((each) => (below(3) ? each : []));
    const [name, value] = pick([
      ["reset", 1 + below(200)],
      ["sw", pick(["r", "w"])],
      ["ispresent", pick([true, false])],
    ]);
    const wanted = [b[0], f[0], r[0], r[1]];
    for (const { indices, state } of registers)
      if (wanted.every((index, at) => index === undefined || index === indices[at])) state[name] = value;
    const [block, file, register] = [b, f, r].map((each) => each.map((index) => `[${index}]`).join(""));
    return `b${block}.f${file}.q${register}${name === "ispresent" ? "" : ".v"}->${name} = ${value};`;
  });
  const design = `addrmap top { addrmap { regfile { reg { field {} v[8] = 0; } q[2][3]; } f[6] += 32; } b[2] += 256;
    ${statements.join("\n")} };`;
  const expected = registers.flatMap(({ indices: [b, f, i, j], state }) => {
    const access = { rw: "RW", r: "RO", w: "WO" }[state.sw];
    return state.ispresent
      ? `b[${b}].f[${f}].q[${i}][${j}] ${256 * b + 32 * f + 12 * i + 4 * j} ${state.reset} ${access}`
      : [];
  });
  expect(
    (await listed(design))
      .map((line) => line.trim())
      .filter(Boolean)
      .sort(),
  ).toEqual(expected.sort());
});

test("an array whose elements differ only in words is still one member", async () => {
  const design = 'addrmap top { reg { desc = "Slot [index]"; field {} f = 0; } slot[3]; slot[1]->name = "Spare"; };';
  expect(await listed(design)).toEqual([0, 1, 2].map((at) => `top.slot[${at}] ${4 * at} 0 RW Slot [${at}]`));
  const members =
    "{% for m in RegisterMap(scope.design.components[0]).members %}{{ m.name }} {{ m.array.counts }}{% endfor %}";
  expect(await listed(design, members)).toEqual(["slot [3]"]);
});

test.each([
  ["slot[2][0].f->reset = 1;", "slot has 2 elements, so the index 2 is out of range"],
  ["slot[1].f->reset = 1;", "slot needs an index for each dimension, or none; it has 2"],
  ["slot.f[0]->reset = 1;", "f is not an array"],
  ["slot[0][0]->accesswidth = 8;", "accesswidth cannot be set for one element"],
])("%s is refused", async (statement, reason) => {
  expect(await listed(`addrmap top { reg { field {} f; } slot[2][2]; ${statement} };`)).toContain(reason);
});

test("accesswidth is refused for a register inside one element, too", async () => {
  const design = "addrmap top { regfile { reg { field {} f[8]; } r; } file[2]; file[1].r->accesswidth = 8; };";
  expect(await listed(design)).toContain("accesswidth cannot be set for one element");
});
