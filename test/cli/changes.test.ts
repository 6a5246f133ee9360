// What counts as a change, which are breaking, and which are one line.
import { expect, test } from "vitest";
import { random, rounds } from "../random.js";
import { folder } from "../support.js";

const chip = (registers, size = 0x1000) => `<device><name>T</name><size>32</size><peripherals><peripheral><name>B</name>
  <baseAddress>0</baseAddress><addressBlock><offset>0</offset><size>${size}</size></addressBlock>
  <registers>${registers}</registers></peripheral></peripherals></device>`;
const register = (name, offset, more = "") =>
  `<register><name>${name}</name><addressOffset>${offset}</addressOffset>${more}</register>`;
const field = (more, name = "F") =>
  `<fields><field><name>${name}</name><bitRange>[3:0]</bitRange>${more}</field></fields>`;
const withField = (more) => chip(register("R", 0, field(more)));
const values = (...names) =>
  `<enumeratedValues>${names.map((name, at) => `<enumeratedValue><name>${name}</name><value>${at}</value></enumeratedValue>`).join("")}</enumeratedValues>`;
const upTo = (maximum) =>
  `<writeConstraint><range><minimum>0</minimum><maximum>${maximum}</maximum></range></writeConstraint>`;
const array = (count, stride, size = 32) =>
  register("A[%s]", 0, `<dim>${count}</dim><dimIncrement>${stride}</dimIncrement><size>${size}</size>`);

async function diffOf(old, now, ending = "svd", ...flags) {
  const here = folder({ [`a.${ending}`]: old, [`b.${ending}`]: now });
  const { stdout, status } = await here.run("diff", `a.${ending}`, `b.${ending}`, ...flags);
  return { status, stdout, lines: stdout.split("\n").filter(Boolean) };
}

test.each([
  [
    values("A", "B"),
    values("B", "A"),
    ["value B.R.F.B is renumbered: 1 -> 0 (breaking)", "value B.R.F.A is renumbered: 0 -> 1 (breaking)"],
  ],
  [values("A"), values("A", "B"), ["value B.R.F.B is new: 1 (compatible)"]],
  [values("A", "B"), values("A"), ["value B.R.F.B is gone: 1 (breaking)"]],
  [values("A"), values("C"), ["value B.R.F.C is renamed: A -> C (breaking)"]],
  [upTo(9), upTo(7), ["field B.R.F has another write constraint: 0..9 -> 0..7 (breaking)"]],
  [upTo(7), upTo(9), ["field B.R.F has another write constraint: 0..7 -> 0..9 (compatible)"]],
  [upTo(7), "", ["field B.R.F has another write constraint: 0..7 -> none (compatible)"]],
  ["<access>read-only</access>", "", ["field B.R.F has another access: RO -> RW (compatible)"]],
  ["", "<access>read-only</access>", ["field B.R.F has another access: RW -> RO (breaking)"]],
  ["", "<readAction>modify</readAction>", ["field B.R.F has another access: RW -> RW MODIFY on read (breaking)"]],
  ["", "<resetValue>1</resetValue>", ["field B.R.F has another reset: X -> 0x1 (compatible)"]],
  ["<resetValue>1</resetValue>", "", ["field B.R.F has another reset: 0x1 -> X (breaking)"]],
])("a field: %#", async (old, now, lines) => {
  const found = await diffOf(withField(old), withField(now), "svd", "--fail-on", "breaking");
  expect(found).toMatchObject({ lines, status: lines[0].endsWith("(breaking)") ? 1 : 0 });
});

test("a block may grow, and not shrink", async () => {
  expect((await diffOf(chip("", 16), chip("", 32))).lines).toEqual(["block B is resized: 0x10 -> 0x20 (compatible)"]);
  expect((await diffOf(chip("", 32), chip("", 16))).lines).toEqual(["block B is resized: 0x20 -> 0x10 (breaking)"]);
});

test("SystemRDL's properties count, and break software if it can see them", async () => {
  const design = (more) => `addrmap t { reg { field { hw = r; ${more} } f = 0; } c; };`;
  expect((await diffOf(design(""), design('swmod; swwe; desc = "New";'), "rdl")).lines).toEqual([
    "field t.c.f has another property: none -> swmod (compatible)",
    "field t.c.f has another property: none -> swwe (breaking)",
  ]);
});

test("bytes that become words take three lines", async () => {
  expect((await diffOf(chip(array(256, 1, 8)), chip(array(64, 4)))).lines).toEqual([
    "register B.A[n] is resized: 8 -> 32 (breaking)",
    "register B.A[1..63] is moved: 0x1..0x3F -> 0x4..0xFC (breaking)",
    "register B.A[64..255] is gone: 0x40..0xFF (breaking)",
  ]);
});

test("fields whose names repeat their register's number are one line", async () => {
  const pins = (nameOf) => chip([0, 1, 2].map((at) => register(`PIN${at}`, 4 * at, field("", nameOf(at)))).join(""));
  expect(
    (
      await diffOf(
        pins((at) => `IO${at}_PULL`),
        pins(() => "PULL"),
      )
    ).lines,
  ).toEqual(["field B.PIN[n].PULL is renamed: IO[n]_PULL -> PULL (breaking)"]);
});

/** Each move that some lines state, as a reader would work it out. */
function movesIn(lines, count) {
  return lines.flatMap((line) => {
    const [, index, before, after] = /^register B\.T\[?(.*?)\]? is moved: (\S+) -> (\S+)/.exec(line);
    const [first, last = first] = index === "n" ? [0, count - 1] : index.split("..").map(Number);
    const placeAt = (text, at) => {
      const [start, end = start] = text.split("..").map(Number);
      return start + ((end - start) * at) / (last - first || 1);
    };
    return Array.from(
      { length: last - first + 1 },
      (_, at) => `${first + at}: ${placeAt(before, at)} ${placeAt(after, at)}`,
    );
  });
}

test.each(Array.from({ length: rounds(40) }, (_, at) => at + 1))(
  "no move is hidden in a line: seed %i",
  async (seed) => {
    const { below, pick } = random(seed);
    const count = 2 + below(10);
    const places = () => {
      let offset = pick([0, 64]);
      const stride = pick([4, 8]);
      return Array.from({ length: count }, () => {
        offset += below(5) ? stride : 32;
        return offset;
      });
    };
    const [old, now] = [places(), places()];
    const brackets = pick([
      ["", ""],
      ["[", "]"],
    ]);
    const design = (offsets) =>
      chip(offsets.map((offset, at) => register(`T${brackets.join(at)}`, offset, field(""))).join(""));
    const wanted = old.flatMap((offset, at) => (offset === now[at] ? [] : `${at}: ${offset} ${now[at]}`));
    expect(movesIn((await diffOf(design(old), design(now))).lines, count).sort()).toEqual(wanted.sort());
  },
);

test("Markdown has the breaking changes first, and a name stays text", async () => {
  const old = chip(register("a|`b", 0));
  const now = chip(register("S", 4, field("")));
  expect((await diffOf(old, now, "svd", "--format", "markdown")).lines).toEqual([
    "### 1 breaking change",
    "| Name | Change | Before | Now |",
    "| --- | --- | --- | --- |",
    "| `` B.a\\|`b `` | register is gone | `0x0` |  |",
    "### 1 compatible change",
    "| Name | Change | Before | Now |",
    "| --- | --- | --- | --- |",
    "| `B.S` | register is new |  | `0x4` |",
  ]);
});

test("Markdown that is too long for a comment says what it leaves out", async () => {
  const names = Array.from(
    { length: 1000 },
    (_, at) => `${"R".repeat(60)}${[...`${at}`].map((digit) => "ABCDEFGHIJ"[digit]).join("")}`,
  );
  const { stdout } = await diffOf(
    chip(""),
    chip(names.map((name, at) => register(name, 4 * at)).join("")),
    "svd",
    "--format",
    "markdown",
  );
  const shown = stdout.match(/is new/g).length;
  expect(stdout.length).toBeLessThan(65_536);
  expect(stdout).toContain(`no room for ${1000 - shown} more changes`);
});

test("two elements of an array are one line only if they have moved as far", async () => {
  const pair = (first, second) => chip(register("A[0]", first) + register("A[1]", second));
  expect((await diffOf(pair(0, 4), pair(16, 20))).lines).toHaveLength(1);
  expect((await diffOf(pair(0, 4), pair(16, 32))).lines).toHaveLength(2);
});
