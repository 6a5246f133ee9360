// The names and structs that a generator of code gets. The layouts are worked out by C's rules of alignment.
import { describe, expect, test } from "vitest";
import { codeBlocks } from "../../runtime/code/code-blocks.js";
import { CodeNames } from "../../runtime/code/code-names.js";
import { codeLanguage } from "../../runtime/code/languages.js";
import { read } from "../design/outline.js";
import { arrayOf, block, field, region, register } from "../model/object-model.js";

function modelOf(design, prefix = "") {
  const warnings = [];
  const names = new CodeNames(codeLanguage("c"), (kind, reason) => warnings.push(`${reason} [${kind}]`));
  return { blocks: codeBlocks(design, names, prefix), names, warnings };
}

/** Such as `const u16 a[2]@4`, or `union@0+4{a|b c}`. */
function slotText({ kind, name, offset, size, bits, dimensions, struct_name, read_only, summary, choices }) {
  const type = { register: `u${bits}`, cluster: struct_name, gap: `gap${bits}` }[kind];
  if (kind === "union")
    return `union@${offset}+${size}{${name}${choices.map((lane) => lane.map(slotText).join(", ")).join(" | ")}}`;
  const counts = dimensions.map((count) => `[${count}]`).join("");
  return [read_only && "const", type, `${name}${counts}@${offset}`, summary, kind !== "cluster" && struct_name]
    .filter(Boolean)
    .join(" ");
}

function structsIn(design) {
  const { blocks, warnings } = modelOf(design);
  const structs = blocks.flatMap((each) => each.structs);
  return [...structs.map(({ name, size, slots }) => `${name}/${size}: ${slots.map(slotText).join(", ")}`), ...warnings];
}

const inWords = (name, count, bits) =>
  `${name} in B fits no aligned integer type, so it is an array of ${count} words of ${bits} bits [code-limit]`;

describe("a struct", () => {
  const at = (name, offset, size, more, ...fields) => register(name, offset, { size, ...more }, ...fields);
  const RO = field("F", "0:0", { access: "RO" });

  test.each([
    [0, [], []],
    [
      0,
      [at("c", 16, 8), at("a", 2, 16), at("b", 8, 64)],
      ["B/24: gap8 reserved0[2]@0, u16 a@2, gap8 reserved1[4]@4, u64 b@8, u8 c@16, gap8 reserved2[7]@17"],
    ],
    [
      0,
      [
        at("a", 0, 8, { title: "Title", description: "Words" }, RO),
        at("b", 1, 8, { description: "One\nTwo" }, RO, field("G", "1:1")),
        at("c", 2, 8, {}, field("reserved")),
      ],
      ["B/3: const u8 a@0 Title, u8 b@1 One, u8 c@2"],
    ],
    [0, [at("reserved0", 1, 8)], ["B/2: gap8 reserved0_2[1]@0, u8 reserved0@1"]],
    [
      0,
      [at("a", 0, 24), at("b", 6, 32)],
      ["B/10: u8 a[3]@0, gap8 reserved0[3]@3, u16 b[2]@6", inWords("a", 3, 8), inWords("b", 2, 16)],
    ],
    [4, [at("a", 0, 64)], ["B/8: u32 a[2]@0", inWords("a", 2, 32)]],
    [2n ** 64n + 2n, [at("a", 0, 32)], ["B/4: u16 a[2]@0", inWords("a", 2, 16)]],
    [
      0,
      [at("w", 4, 32), at("l", 4, 16), at("h", 6, 16), at("x", 7, 8), at("n", 8, 8)],
      [
        "B/12: gap8 reserved1[4]@0, union@4+4{u32 w@4 | u16 l@4, u16 h@6 | gap8 reserved0[3]@4, u8 x@7}, u8 n@8, gap8 reserved2[3]@9",
      ],
    ],
    [
      0,
      [at("a", 0, 8), at("b", 1, 48), at("w", 4, 32), at("z", 8, 8)],
      [
        "B/12: union@0+8{u8 a@0, u8 b[6]@1 | gap8 reserved0[4]@0, u32 w@4}, u8 z@8, gap8 reserved1[3]@9",
        inWords("b", 6, 8),
      ],
    ],
    [
      0,
      [at("w", 0, 32), at("b", 3, 24), at("z", 7, 8)],
      ["B/8: union@0+8{u32 w@0, gap8 reserved0[3]@4, u8 z@7 | gap8 reserved1[3]@0, u8 b[3]@3}", inWords("b", 3, 8)],
    ],
  ])("of registers: %#", (base, registers, expected) => {
    expect(structsIn({ components: [block("B", base, registers)] })).toEqual(expected);
  });

  test.each([
    ["word a[2][3];", ["B/24: u32 a[2][3]@0"]],
    ["word a[2] += 8;", ["B/12: u32 a_0@0, gap8 reserved0[4]@4, u32 a_1@8"]],
    ["word a[2] += 6;", ["B/10: u16 a_0[2]@0, gap8 reserved0[2]@4, u16 a_1[2]@6", inWords("a", 2, 16)]],
    [
      "reg { regwidth = 128; field {} f; } a[3]; word z;",
      ["B/56: u64 a[3][2]@0, u32 z@48, gap8 reserved0[4]@52", inWords("a", 2, 64)],
    ],
    [
      "regfile { word a; } g[2] += 16; regfile { word b; } h; word z;",
      ["B_G/16: u32 a@0, gap8 reserved0[12]@4", "B_H/4: u32 b@0", "B/40: B_G g[2]@0, B_H h@32, u32 z@36"],
    ],
  ])("of %s", async (body, expected) => {
    expect(structsIn((await read(`reg word { field {} f; }; addrmap B { ${body} };`, "d.rdl")).design)).toEqual(
      expected,
    );
  });

  test.each([
    ["a%s", [{ count: 2, stride: 4 }], ["a0", "a1"], [0, 4], "u32 a0@0, u32 a1@4"],
    ["a[%s]", [{ count: 2, stride: 4, indices: ["1", "2"] }], ["a[1]", "a[2]"], [0, 4], "u32 a_1@0, u32 a_2@4"],
    [
      "a[%s][%s]",
      [
        { count: 2, stride: 8 },
        { count: 1, stride: 4 },
      ],
      ["a[0][0]", "a[1][0]"],
      [0, 8],
      "u32 a_0_0@0, gap8 reserved0[4]@4, u32 a_1_0@8",
    ],
  ])("has no array for %s with %j", (name, dimensions, names, offsets, expected) => {
    const registers = names.map((each, place) =>
      register(each, offsets[place], { hierarchy: [{ name, offset: 0, dimensions }] }),
    );
    expect(structsIn({ components: [block("B", 0, registers)] })[0].split(": ")[1]).toBe(expected);
  });

  test.each([{ addressUnitBits: 16 }, { lane: "bits 7:0" }])("is left out with %j", (ofRegion) => {
    expect(structsIn({ components: [block("B", 0, [register("R", 0)], {}, ofRegion)] })).toEqual([
      "B is not addressed in bytes, so it gets offsets but no struct [code-limit]",
    ]);
  });

  test("cannot be larger than a number", () => {
    const registerMap = { registerFields: [{ bitRange: { base: 2n ** 60n, size: 8 } }] };
    expect(() => structsIn({ components: [block("B", 0, [], {}, { registerMap })] })).toThrow(
      "the registers of B are too far apart for a struct",
    );
  });
});

describe("names", () => {
  const R = [register("R", 0)];
  const numbered = (...pairs) => ({
    interrupts: pairs.map(([name, numberAtReceiver]) => ({ name, numberAtReceiver })),
  });

  test.each([
    [
      [block("U0", 0, R), block("U1", 256, R, { relocatable: true }, { addressSpace: "m" })],
      ["P_U: P_U0@0, P_U1@256 relocatable m"],
    ],
    [
      [block("U0", 0, R), block("U1", 256, [register("S", 0)]), block("V", 512, R, {}, { typeName: "v_t" })],
      ["P_U0: P_U0@0", "P_U1: P_U1@256", "P_V_T: P_V@512"],
    ],
    [
      [block("ab0", 0, R), block("AB1", 256, R)],
      ["P_AB0: P_AB0@0", "P_AB1: P_AB1@256"],
    ],
    [
      [
        {
          ...block("U0", 0),
          ...numbered(["i", 1]),
          memoryRegions: [region("a", 0), region("b", 256), region("", 512)],
        },
      ],
      ["P_U: P_U0@0 P_I=1", "P_U_B: P_U0_B@256", "P_U_2: P_U0_2@512"],
    ],
    [
      [
        { ...block("U0", 0), ...numbered([undefined, 1]), memoryRegions: [] },
        { ...block("V", 0), memoryRegions: [] },
      ],
      ["P_U: P_U0@null P_U0=1"],
    ],
    [
      [
        block("U0", 0, R, numbered(["rx", 1], ["all", 9], ["none"], [undefined, 5])),
        block("U1", 256, R, numbered(["rx", 2], ["all", 9])),
      ],
      ["P_U: P_U0@0 P_U0_RX=1 P_ALL=9 P_U0_2=5, P_U1@256 P_U1_RX=2 P_ALL=9"],
    ],
    [
      [block("U0", 0, R, { name: "u-x" }), block("U1", 256, R, { name: "u_x" }), block("U2", 512, R, { name: "U_X" })],
      [
        "P_U: P_U_X@0, P_U_X_2@256, P_U_X_3@512",
        ...[2, 3].map((count) => `the name "P_U_X" is taken, so it is P_U_X_${count} in code [code-name]`),
      ],
    ],
  ])("of blocks, instances and interrupts: %#", (components, expected) => {
    const { blocks, warnings } = modelOf({ components }, "p_");
    const instanceText = ({ name, base, relocatable, address_space, interrupts }) =>
      [
        `${name}@${base}`,
        relocatable && "relocatable",
        address_space,
        ...interrupts.map((each) => `${each.name}=${each.number}`),
      ]
        .filter(Boolean)
        .join(" ");
    expect([
      ...blocks.map(({ name, instances }) => `${name}: ${instances.map(instanceText).join(", ")}`),
      ...warnings,
    ]).toEqual(expected);
  });

  test("each ending is taken, for macros and for members", async () => {
    const { design } = await read("addrmap B { regfile { reg { field {} f; } OWN; } g; };", "d.rdl");
    design.components[0].interrupts = [{ name: "I", numberAtReceiver: 1 }];
    const { blocks, names } = modelOf(design);
    expect(blocks[0].structs).toHaveLength(2);
    const wanted = ["B_BASE", "B_PTR", "B_Type", "B_G_Type", "I_IRQn", "B"];
    expect(wanted.map((name) => names.member(name, new Set())).join(" ")).toBe(
      "B_BASE_2 B_PTR_2 B_Type_2 B_G_Type_2 I_IRQn_2 B",
    );
    expect([names.claim("own"), names.claim("O", ["x", "WN"]), names.claim("new"), names.claim("new")]).toEqual([
      "OWN_2",
      "O_2",
      "NEW",
      "NEW_2",
    ]);
  });

  const elements = (first, second, ofSecond) => [
    register("A[10]", 4, ofSecond, ...[second].flat()),
    register("A[9]", 0, {}, ...[first].flat()),
  ];
  const APART = "B_A_9@256 B_A_10@260";
  const valued = (name, id) => field("F", "1:0", { enumerations: [{ name, id }] });

  test.each([
    [[register("a.b", 4), register("a_b", 0), register("c", 8)], "B_A_B@256 B_A_B_2@260 B_C@264"],
    [[register("A", 12), ...arrayOf("A[n].x", 0, 3)], "B_A_X@256 B_A@268"],
    [
      ["A1", "A2"].map((name, at) =>
        register(name, 4 * at, { array: { name: "A[n]", dimensions: [{ letter: "n", stride: 4, indices: [1, 2] }] } }),
      ),
      "B_A1@256 B_A2@260",
    ],
    [elements(field("F[0]", "0:0", { description: "One" }), field("F[1]")), "B_A@256"],
    [elements(field("F"), field("G")), APART],
    [elements(field("F"), field("F"), { size: 16 }), APART],
    [elements(field("F"), field("F"), { resetValue: 0 }), APART],
    [elements(valued("V", 1), valued("V", 2)), APART],
    [elements(valued("V", 1), valued("W", 1)), APART],
  ])("of registers: %#", (registers, expected) => {
    const [own] = modelOf({ components: [block("B", 256, registers)] }).blocks;
    const listed = () => own.registers.map(({ name, register: { address } }) => `${name}@${address}`).join(" ");
    expect([listed(), listed()]).toEqual([expected, expected]);
  });
});
