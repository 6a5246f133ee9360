// IP-XACT components, rule by rule. The expected values are worked out from IEEE 1685.
import { describe, expect, test } from "vitest";
import { xml } from "./chips/formats.js";
import { outline, read, readFiles } from "./outline.js";

const SPIRIT = { "@xmlns:spirit": "http://www.spiritconsortium.org/XMLSchema/SPIRIT/1685-2009" };
const component = (memoryMap, more) => xml("component", { name: "C", ...more, memoryMaps: { memoryMap } });
const block = (name, more) => ({ name, baseAddress: 0, range: 256, width: 32, ...more });
const mapOf = (addressBlock) => ({ name: "M", addressBlock });
const F = { name: "F", bitOffset: 0, bitWidth: 4 };
const at = (name, addressOffset, more) => ({ name, addressOffset, field: F, ...more });
const inBlock = (content, more) => outline(component(mapOf(block("B", content)), more));
const bare = (lines) => lines.map((line) => line.replace(" | F[3:0] RW", ""));
const parameters = (...parameter) => ({ parameters: { parameter } });
const vectors = (...ends) => ({ vectors: { vector: ends.map(([left, right]) => ({ left, right })) } });

describe("a field", () => {
  const policies = (...fieldAccessPolicy) => ({ fieldAccessPolicies: { fieldAccessPolicy } });
  const values = (enumeratedValue) => ({ enumeratedValues: { enumeratedValue } });
  const resets = (...reset) => ({ resets: { reset } });

  test.each([
    [{ bitWidth: 0 }, "R@0/32; M.B.R.F: it has no bits, so it is left out [incomplete]"],
    [{ bitWidth: undefined }, "error: M.B.R.F: this field has no bitWidth"],
    [{ bitOffset: "1 - 2" }, "error: M.B.R.F: bitOffset cannot be -1"],
    [{ bitOffset: "N" }, 'error: M.B.R.F: cannot work out bitOffset "N": there is no parameter "N"'],
    [{ name: undefined }, "error: this field has no name"],
    [resets({ value: -1 }), "F[3:0]=f RW"],
    [resets({ value: "'1", mask: 3 }), "F[3:0]=3&3 RW"],
    [
      resets({ value: 1, mask: "N" }),
      'F[3:0] RW; M.B.R.F: cannot work out mask "N": there is no parameter "N" [bad-value]',
    ],
    [
      resets(
        { "@resetTypeRef": "HARD", value: 1 },
        { "@resetTypeRef": "SOFT", value: 2, mask: 3 },
        { "@resetTypeRef": "COLD", value: 10 },
        { "@resetTypeRef": "NONE" },
      ),
      "F[3:0]=1 RW notes=A reset of type SOFT gives 0x2, in the bits of 0x3. / A reset of type COLD gives 0xA.",
    ],
    [
      values([
        { "@usage": "read-write", name: "A", value: 1, displayName: "The A", description: "Words" },
        { "@usage": "write", name: "B", value: -1 },
      ]),
      "F[3:0] RW values={1 A The A\nWords} / {15 B write}",
    ],
    [values({ name: "A" }), "F[3:0] RW; M.B.R.F.A: it has no value, so it is left out [incomplete]"],
    [
      { enumeratedValues: { enumerationDefinitionRef: "e" } },
      'F[3:0] RW; M.B.R.F: its enumeratedValues is defined elsewhere, by enumerationDefinitionRef "e", and is left out [missing-reference]',
    ],
    [
      { fieldDefinitionRef: "f" },
      'R@0/32; M.B.R.F: it is defined elsewhere, by fieldDefinitionRef "f", and is left out [missing-reference]',
    ],
    [{ shortDescription: "In short", description: "At length" }, 'F[3:0] RW "At length" title=In short'],
    [{ shortDescription: "In short" }, 'F[3:0] RW "In short"'],
    [{ displayName: "G", description: "Words" }, 'F[3:0] RW "Words" notes=Also called G.'],
    [{ array: { dim: 2 } }, "F[0][3:0] RW | F[1][7:4] RW"],
    [{ array: { dim: [2, 1], bitStride: 8 } }, "F[0][0][3:0] RW | F[1][0][11:8] RW"],
    [{ reserved: 1, volatile: true }, "F[3:0] RW reserved volatile"],
    [{ reserved: 0, volatile: false }, "F[3:0] RW"],
    [
      {
        modifiedWriteValue: { "@modify": "it adds", "#": "modify" },
        readAction: { "@modify": "it halves", "#": "modify" },
      },
      "F[3:0] RW notes=On a write: it adds. / On a read: it halves. readEffect=MODIFY writeEffect=MODIFY",
    ],
    [{ writeValueConstraint: { writeAsRead: true } }, "F[3:0] RW writeConstraint={as-read}"],
    [{ writeValueConstraint: { useEnumeratedValues: true } }, "F[3:0] RW writeConstraint={enumerated}"],
    [{ writeValueConstraint: { minimum: 1 } }, "F[3:0] RW writeConstraint={range 1}"],
    [{ writeValueConstraint: { maximum: -1 } }, "F[3:0] RW writeConstraint={range 15}"],
    [{ writeValueConstraint: { writeAsRead: false } }, "F[3:0] RW"],
    [policies({ readResponse: 10 }), "F[3:0] RW notes=It reads as 0xA."],
    [
      policies({ modeRef: ["a", "b"], modifiedWriteValue: "oneToSet", readResponse: 9 }, { access: "read-only" }),
      "F[3:0] RO notes=In mode a or b: RW. Write 1 to set. It reads as 9.",
    ],
    [policies({ modeRef: "a", reserved: true }), "F[3:0] RW notes=In mode a: reserved."],
    [
      policies({ modeRef: "a", fieldAccessPolicyDefinitionRef: "p" }),
      'F[3:0] RW notes=In mode a: not known. Its access is defined in another file.; M.B.R.F: its fieldAccessPolicy is defined elsewhere, by fieldAccessPolicyDefinitionRef "p", and is left out [missing-reference]',
    ],
    [
      { aliasOf: { fieldRef: { "@fieldRef": "F" } } },
      "R@0/32; M.B.R.F: it is an alias of a field that does not exist, and is left out [missing-reference]",
    ],
  ])("%j", async (more, expected) => {
    const lines = await inBlock({ register: at("R", 0, { field: { ...F, ...more } }) });
    expect(lines.join("; ").replace(/^R@0\/32\S* \| /, "")).toBe(expected);
  });

  test("an alias has the bits, reset and values of the field at the end of its path", async () => {
    const original = { ...F, volatile: true, ...resets({ value: 5 }), ...values({ name: "A", value: 1 }) };
    const path = {
      memoryMapRef: { "@memoryMapRef": "M" },
      addressBlockRef: { "@addressBlockRef": "B" },
      registerRef: { "@registerRef": "R" },
      fieldRef: { "@fieldRef": "F" },
    };
    const field = [
      { name: "G", bitOffset: 0, aliasOf: path },
      { name: "H", bitOffset: 4, aliasOf: { fieldRef: { "@fieldRef": "G" } }, ...values({ name: "B", value: 2 }) },
    ];
    const lines = await inBlock({ register: [at("Q", 8), at("R", 0, { field: original }), at("S", 4, { field })] });
    expect(lines.slice(2)).toEqual([
      "S@4/32=55 | G[3:0]=5 RW notes=It is an alias of R.F. values={1 A} volatile | H[7:4]=5 RW notes=It is an alias of R.F. values={2 B} volatile",
    ]);
  });
});

test("an alias may lead into an address space's own map", async () => {
  const localMemoryMap = mapOf(block("L", { register: at("R", 0) }));
  const addressSpaces = { addressSpace: { name: "S", range: 256, width: 32, localMemoryMap } };
  const aliasOf = {
    addressSpaceRef: { "@addressSpaceRef": "S" },
    addressBlockRef: { "@addressBlockRef": "L" },
    registerRef: { "@registerRef": "R" },
    fieldRef: { "@fieldRef": "F" },
  };
  const alias = at("A", 0, { field: { name: "G", bitOffset: 8, aliasOf } });
  expect(await inBlock({ register: alias }, { addressSpaces })).toContain(
    "A@0/32 | G[11:8] RW notes=It is an alias of R.F.",
  );
});

describe("registers", () => {
  const inMode = (modeRef, access) => ({ accessPolicies: { accessPolicy: { modeRef, access } } });
  const alternate = (more) => ({ alternateRegisters: { alternateRegister: { name: "V", field: F, ...more } } });

  test.each([
    [{ width: 16, register: at("R", 0) }, ["R@0/16"]],
    [{ width: undefined, register: at("R", 0, { typeIdentifier: "r_t" }) }, ["R@0/32 typeName=r_t"]],
    [
      { volatile: true, access: "read-only", register: at("R", 0, { field: undefined, size: 8 }) },
      ["R@0/8 | R[7:0] RO volatile"],
    ],
    [{ volatile: true, register: at("R", 0, { volatile: false }) }, ["R@0/32"]],
    [{ register: at("R", 0, { dim: 1 }) }, ["R@0/32"]],
    [{ register: at("R", 0, { dim: 0 }) }, ["R@0/32"]],
    [{ register: at("R", 0, { array: { dim: 1 } }) }, ["R[0]@0/32"]],
    [{ register: at("R", 0, { dim: [1, 2] }) }, ["R[0][0]@0/32", "R[0][1]@4/32"]],
    [{ register: at("R", 4, { dim: [2, 3], size: 16 }) }, ["R[n][m]@4+6*(0..1)+2*(0..2)/16"]],
    [{ register: at("R", undefined) }, ["error: M.B.R: this register has no addressOffset"]],
    [
      { ...inMode("a", "read-only"), register: at("R", 0, inMode("b", "write-only")) },
      ["R@0/32 notes=In mode a for all of B: RO. / In mode b: WO."],
    ],
    [{ register: at("R", 0, inMode("a")) }, ["R@0/32"]],
    [
      { register: at("R", 0, alternate({ alternateGroups: { alternateGroup: ["x", "y"] } })) },
      ["R@0/32", "V@0/32 alternateOf=R view={alternate group x or y}"],
    ],
    [
      { register: at("R", 0, { dim: 5, ...alternate({ modeRef: "m", ...inMode("n", "read-only") }) }) },
      ["R[n]@0+4*(0..4)/32", "V[n]@0+4*(0..4)/32 alternateOf=R[n] notes=In mode n: RO. view={mode m}"],
    ],
    [
      { register: at("R", 0, { access: "read-only", ...alternate() }) },
      ["R@0/32 | F[3:0] RO", "V@0/32 alternateOf=R | F[3:0] RO"],
    ],
    [
      { registerFile: { name: "G", addressOffset: 16, description: "Words", register: at("R", 4) } },
      ["G.R@14/32 notes=In G: Words."],
    ],
    [
      { registerFile: { name: "G", addressOffset: 16, dim: 2, register: at("R", 4) } },
      ["error: M.B.G: this registerFile has no range"],
    ],
    [
      { registerFile: { name: "G", addressOffset: 16, array: { dim: 5 }, range: 8, register: at("R", 4) } },
      ["G[n].R@14+8*(0..4)/32"],
    ],
  ])("%j", async (content, expected) => expect(bare(await inBlock(content))).toEqual(expected));

  const off = (isEnabled) => ({ vendorExtensions: { info: { enablement: { isEnabled } } } });
  test.each([
    [
      off(false),
      [at("R", 0, off(true)), at("S", 4, off(true)), at("T", 8, off(false)), at("U", 12)],
      ["M.B: it is switched off, so 2 registers that are switched on are left out [switched-off]"],
    ],
    [off(false), [at("R", 0)], []],
    [{ isPresent: 0 }, [at("R", 0, off(true))], []],
  ])("a block with %j", async (more, register, expected) => {
    expect(await inBlock({ ...more, registerFile: { name: "G", addressOffset: 0, register } })).toEqual(expected);
  });
});

describe("memory maps", () => {
  const row = (name, width, more) => block(name, { baseAddress: undefined, range: 16, width, ...more });
  const bank = (alignment, more) => ({ "@bankAlignment": alignment, name: "K", baseAddress: 256, ...more });
  const WINDOW = {
    busInterfaces: { busInterface: { name: "m", initiator: { addressSpaceRef: { "@addressSpaceRef": "s" } } } },
    addressSpaces: {
      addressSpace: {
        name: "s",
        range: 32,
        width: 16,
        addressUnitBits: 16,
        segments: { segment: { name: "g", range: 4 } },
      },
    },
  };
  const LEFT_OUT = "M.K.W: it maps another address space, and is left out [unsupported]";
  const beforeBlock = (alignment, attributes, width = 8) => ({
    bank: bank(alignment, { subspaceMap: { name: "W", ...attributes }, addressBlock: row("A", width) }),
  });

  test.each([
    [{ addressBlock: block("B", { baseAddress: 16, range: 16, array: { dim: 2 } }) }, ["B[0] 10-1f", "B[1] 20-2f"]],
    [{ addressBlock: block("B", { usage: "reserved" }) }, ["B r0-ff"]],
    [{ addressBlock: block("B", { baseAddress: undefined }) }, ["error: M.B: this addressBlock has no baseAddress"]],
    [
      {
        bank: bank("serial", {
          usage: "reserved",
          addressBlock: [row("A", 8, { array: { dim: 2 } }), row("B", 8, { usage: "register" })],
        }),
      },
      ["K.A[0] r100-10f", "K.A[1] r110-11f", "K.B 120-12f"],
    ],
    [{ bank: bank("parallel", { addressBlock: [row("A", 8), row("B", 16)] }) }, ["K.A 100-12f", "K.B 100-117"]],
    [
      {
        bank: bank("serial", {
          bank: bank("parallel", {
            name: "P",
            addressBlock: [row("A", 8, { range: 2 }), row("B", 8), row("C", 16, { range: 2 })],
          }),
          addressBlock: row("Z", 8),
        }),
      },
      ["K.P.A 100-107", "K.P.B 100-13f", "K.P.C 100-103", "K.Z 140-14f"],
    ],
    [
      {
        bank: bank("parallel", {
          bank: bank("serial", { name: "S", addressBlock: [row("A", 8), row("B", 16)] }),
          addressBlock: row("Z", 16),
        }),
      },
      ["K.S.A 100-11f", "K.S.B 120-13f", "K.Z 100-11f"],
    ],
    [
      { bank: bank("parallel", { addressBlock: row("A", 0) }) },
      ["error: M.K.A: in a parallel bank its width cannot be 0"],
    ],
    [{ bank: bank("parallel", { addressBlock: row("A") }) }, ["error: M.K.A: this addressBlock has no width"]],
    [beforeBlock("serial", { "@initiatorRef": "m" }), ["K.A 140-14f", LEFT_OUT]],
    [beforeBlock("serial", { "@masterRef": "m", "@segmentRef": "g" }), ["K.A 108-117", LEFT_OUT]],
    [beforeBlock("parallel", { "@masterRef": "m" }, 16), ["K.A 100-11f", LEFT_OUT]],
    [
      beforeBlock("serial", { "@masterRef": "none" }),
      ["error: M.K.A: its address cannot be worked out, since what is before it in the bank has no known size"],
    ],
  ])("%j", async (map, expected) => {
    const { ranges, warnings, error } = await read(component({ name: "M", ...map }, WINDOW));
    expect(error ? [`error: ${error}`] : [...ranges, ...warnings]).toEqual(expected);
  });

  test("a lane's registers are at their rows, and at its bits", async () => {
    const small = (name, offset, more) => at(name, offset, { size: 8, ...more });
    const first = row("A", 16, {
      register: [
        small("R", 2, { reset: { value: 1 } }),
        small("ODD", 1),
        small("WIDE", 4, { size: 32 }),
        small("T", 8, { dim: 2 }),
      ],
    });
    const second = row("B", 8, {
      register: small("S", 1, { dim: 5, reset: { value: 0x35, mask: 0x0f } }),
      registerFile: { name: "G", addressOffset: 8, range: 1, register: small("U", 1) },
    });
    const note = (bits) => `notes=Its block is bits ${bits} of each 24-bit row of the bank K.`;
    const below = '(other lanes)[15:0] "These bits belong to other blocks of the bank." reserved';
    const lost = (name) =>
      `M.K.A.${name}: it is not one row of its block in a parallel bank, so it has no one address, and is left out [no-address]`;
    expect(await outline(component({ name: "M", bank: bank("parallel", { addressBlock: [first, second] }) }))).toEqual([
      `R@3/8=1 ${note("15:0")} | F[3:0]=1 RW`,
      `S[n]@3+3*(0..4)/24=50000&f0000 ${note("23:16")} | ${below} | F[19:16]=5 RW`,
      `G.U@1b/24 ${note("23:16")} | ${below} | F[19:16] RW`,
      ...["ODD", "WIDE", "T[%s]"].map(lost),
    ]);
  });

  test.each([
    [{ "@state": "boot" }, { kind: "remap state", name: "boot", description: "At first" }],
    [{ modeRef: "test" }, { kind: "mode", name: "test", description: "In tests" }],
    [
      { modeRef: "test", description: "Own" },
      { kind: "mode", name: "test", description: "Own" },
    ],
    [{}, { kind: "mode", name: "X", description: "" }],
  ])("a remap with %j", async (more, view) => {
    const declared = {
      remapStates: { remapState: { name: "boot", description: "At first" } },
      modes: { mode: { name: "test", description: "In tests" } },
    };
    const memoryRemap = { name: "X", ...more, bank: bank("serial", { addressBlock: row("A", 8) }) };
    const [region] = (await read(component({ name: "M", memoryRemap }, declared))).devices[0].memoryRegions;
    expect([region.name, region.view]).toEqual(["X.K.A", { ...view, alternateOf: "" }]);
  });

  test("several maps are each an address space, with its own units", async () => {
    const local = {
      name: "L",
      addressBlock: block("B", { usage: "memory", access: "read-only", typeIdentifier: "b_t", description: "Words" }),
    };
    const addressSpaces = { addressSpace: { name: "s", addressUnitBits: 16, localMemoryMap: local } };
    const [device] = (
      await read(component({ ...mapOf(block("B", { access: "write-only" })), description: "Main" }, { addressSpaces }))
    ).devices;
    expect(device).toMatchObject({
      name: "C",
      title: "C",
      relocatable: true,
      notes: ["Map M: Main."],
      _types: ["C", "Device", "Component"],
    });
    expect(device.addressUnitBits).toBeUndefined();
    expect(device.memoryRegions).toMatchObject([
      { name: "M.B", addressSpace: "M", format: "IP-XACT", permissions: { readable: false, writeable: true } },
      {
        name: "L.B",
        addressSpace: "L",
        addressUnitBits: 16,
        usage: "memory",
        typeName: "b_t",
        description: "Words",
        permissions: { readable: true, writeable: false },
      },
    ]);
  });

  test("a component with nothing in it", async () => {
    const device = {
      name: "C",
      title: "C",
      description: "",
      relocatable: true,
      memoryRegions: [],
      interrupts: [],
      ports: [],
      busInterfaces: [],
      parameters: [],
      _types: ["C", "Device", "Component"],
    };
    expect((await read(component())).design).toEqual({
      name: "C",
      vendor: "",
      version: "",
      components: [device],
      _types: ["Chip"],
    });
  });
});

describe("parameters", () => {
  const offsetWith = async (offset, declared, more, options) => {
    const text = component(mapOf(block("B", { range: "1T", register: at("R", offset) })), {
      ...more,
      ...parameters(...declared),
    });
    const lines = bare(await outline(text, "design", options));
    return lines
      .join("; ")
      .replace(/^R@(\w+)\/32/, "$1")
      .replace(/^error: M.B.R: cannot work out addressOffset ".*?": /, "");
  };
  const P = (value, more) => ({ "@parameterId": "p", name: "P", value, ...more });
  const typed = (type, sign) => ({ "@type": type, "@sign": sign });
  const arrays = (...ends) => ({ arrays: { array: ends.map(([left, right]) => ({ left, right })) } });

  test.each([
    ["p + P", [P(4)], "8"],
    ["id-1.a", [P(4, { "@parameterId": "id-1.a" })], "4"],
    ["16", [P(4, { "@parameterId": "16" })], "10"],
    ["Q", [P(4, { "@parameterId": "Q" }), { name: "Q", value: 8 }], "4"],
    ["p + 2", [P(255, typed("byte"))], "1"],
    ["p", [P(511, typed("byte", "unsigned"))], "ff"],
    ["p + 2", [P(65_535, typed("shortint"))], "1"],
    ["p", [P("'hC000_0000", typed("int"))], "c0000000"],
    ["$bits(p)", [P(1, typed("longint"))], "40"],
    ["p", [P(1, typed("toString"))], "1"],
    ["p", [P("~4'h0", vectors([5, 0]))], "3f"],
    ["p + 2", [P(15, { ...vectors([3, 0]), "@sign": "signed" })], "1"],
    ["p", [P(-1, vectors([1, 0], [0, 2]))], "3f"],
    ["p", [P("'h1_0000_0001", vectors([31, 0]))], "1"],
    ["p[4]", [P(1, vectors([1, 4]))], "1"],
    ["p[5]", [P(32, vectors([1, 0], [0, 2]))], "1"],
    ["p", [P(300, vectors(["", ""]))], "12c"],
    ["p", [P(2.5, typed("int"))], "3"],
    ["p + 4", [P(-2.5, typed("int"))], "1"],
    ["p / 2 * 4", [P(1, typed("shortreal"))], "2"],
    ["p[1]", [P("{4, 8}", arrays([1, 0]))], "4"],
    ["p[2][1]", [P("'{'{1, 2}, '{259, 4}}", { ...arrays([1, 2], [1, 0]), ...typed("byte") })], "3"],
    ["p[2]", [P("{4, 8}", arrays([0, 2]))], "the array has no item 2"],
    ["p", [P({ "@format": "bitString", "#": '"0110"' })], "6"],
    ["p", [P({ "@format": "bitString", "#": "0x10" })], "10"],
    ["p", [P("p + 1")], 'the parameter "P" depends on itself'],
    ["p", [P("")], "the expression is incomplete"],
    [
      "P0",
      Array.from({ length: 103 }, (_, place) => ({ name: `P${place}`, value: `P${place + 1}` })),
      "parameters are chained past the limit of 100",
    ],
  ])("%s with %j", async (offset, declared, expected) => expect(await offsetWith(offset, declared)).toBe(expected));

  test.each([
    ["010", "8"],
    ["+0100K", "10000"],
    ["10", "a"],
    ["0x010", "10"],
    ["010 + 1", "b"],
    ["08", "a leading 0 makes it octal, which has no 8 or 9"],
  ])("%s in 2009", async (offset, expected) => {
    expect(await offsetWith(offset, [], SPIRIT)).toBe(expected);
  });

  test("a later release that only mentions the older one has no octal", async () => {
    expect(
      await offsetWith("010", [], {
        ...SPIRIT,
        "@xmlns:ipxact": "http://www.accellera.org/XMLSchema/IPXACT/1685-2014",
      }),
    ).toBe("a");
  });

  test("a value from outside replaces an array too, and what depends on it through XPath is told of", async () => {
    expect(await offsetWith("p[0]", [P("{4, 8}", arrays([0, 1]))], {}, { parameters: { P: "'{12, 16}" } })).toBe("c");
    const offset = { "@dependency": "id('v') * 2", "#": 8 };
    expect(
      await offsetWith(offset, [{ name: "P", value: { "@id": "v", "#": 4 } }], SPIRIT, { parameters: { P: 6 } }),
    ).toBe(
      "8; M.B.R: its addressOffset depends on a configured value through XPath, which is not worked out, so its default is shown [unsupported]",
    );
  });

  test.each([
    [P("0x10"), {}, 16, "0x10"],
    [P("-4"), {}, -4, "-4"],
    [P("2 * 8"), {}, 16, "16"],
    [P("true"), {}, "true", "true"],
    [P("false"), {}, "false", "false"],
    [P("1.5"), {}, "1.5", "1.5"],
    [P("missing + q"), {}, "missing + Q", "missing + Q"],
    [P("q"), {}, 2, "2"],
    [P("0x10", typed("string")), {}, "0x10", "0x10"],
    [P("q + 1", typed("string")), {}, 3, "3"],
    [P("-12", typed("string")), {}, -12, "-12"],
    [P("1K"), SPIRIT, "1K", "1K"],
    [P("1 + 1"), SPIRIT, "1 + 1", "1 + 1"],
    [P("0"), SPIRIT, 0, "0"],
    [P({ "@format": "long", "#": "1K" }), SPIRIT, 1024, "1K"],
    [P({ "@format": "bitString", "#": "10" }), SPIRIT, "10", "10"],
  ])("%j is listed", async (declared, more, value, text) => {
    const [device] = (
      await read(
        component(undefined, { ...more, ...parameters(declared, { "@parameterId": "q", name: "Q", value: 2 }) }),
      )
    ).devices;
    expect(device.parameters[0]).toEqual({ name: "P", value, text, description: "", _types: ["Parameter"] });
  });

  test("the component's and the module's are listed once, with a value from outside", async () => {
    const moduleParameter = [
      { name: "P", value: 1 },
      { name: "W", value: 2 },
    ];
    const model = { instantiations: { componentInstantiation: { moduleParameters: { moduleParameter } } } };
    const text = component(mapOf(block("B", parameters({ name: "INNER", value: 1 }))), {
      ...parameters(P(3), { name: "N", value: 1 }),
      model,
    });
    const [device] = (await read(text, "design", { parameters: { N: "0x20" } })).devices;
    expect(device.parameters.map(({ name, value, text: typed }) => `${name} ${value} ${typed}`)).toEqual([
      "P 3 3",
      "N 32 0x20",
      "W 2 2",
    ]);
  });
});

describe("connections", () => {
  test.each([
    [{ wire: { direction: "in" } }, { direction: "in", width: 1 }],
    [{ wire: { direction: "out", ...vectors([0, 3], [2, 1], ["", ""]) } }, { direction: "out", width: 8 }],
    [{ wire: vectors(["n - 1", 0], [1, 0]) }, { direction: "", width: "[n - 1:0] × 2" }],
    [{ wire: vectors([7, ""]) }, { direction: "", width: "[7:]" }],
    [
      { wire: {}, arrays: { array: [{ left: 0, right: 2 }, {}] } },
      { direction: "", width: 1, count: 3 },
    ],
    [{ transactional: { initiative: "requires", busWidth: 64 } }, { direction: "requires", width: 64 }],
    [{ transactional: {} }, { direction: "", width: "" }],
  ])("the port %j", async (more, expected) => {
    const [device] = (await read(component(undefined, { model: { ports: { port: { name: "p", ...more } } } }))).devices;
    expect(device.ports).toEqual([{ name: "p", description: "", ...expected, _types: ["Port"] }]);
  });

  test.each([
    ["IRQ_bus", "initiator", "initiator", ["a", "b"]],
    ["interrupt", "master", "master", ["a", "b"]],
    ["interrupt", "slave", "slave", []],
    ["interrupt", "mirroredMaster", "mirrored master", []],
    ["APB", "master", "master", []],
    [undefined, "description", "", []],
  ])("a bus %s, as %s", async (type, tag, mode, interrupts) => {
    const portMap = ["a", "b", "a"].map((name) => ({ logicalPort: { name: "L" }, physicalPort: { name } }));
    const busInterface = { name: "i", busType: type && { "@name": type }, [tag]: "", portMaps: { portMap } };
    const [device] = (await read(component(undefined, { busInterfaces: { busInterface } }))).devices;
    const portMaps = ["a", "b", "a"].map((physical) => ({ logical: "L", physical }));
    expect(device.busInterfaces).toEqual([
      { name: "i", busType: type ?? "", mode, description: "", portMaps, _types: ["BusInterface"] },
    ]);
    expect(device.interrupts).toEqual(interrupts.map((name) => ({ name, description: "", _types: ["Interrupt"] })));
  });
});

describe("definitions in other files", () => {
  const external = (name, values) => ({
    name,
    typeDefinitionsRef: {
      "@vendor": "v",
      "@library": "l",
      "@name": name,
      "@version": "1",
      configurableElementValues: { configurableElementValue: values },
    },
  });
  const definitions = (name, more) =>
    xml("typeDefinitions", { vendor: "v", library: "l", name, version: "1", ...more });
  const reference = (typeDefinitions, name) => ({ "@typeDefinitions": typeDefinitions, "#": name });
  const width = (value) => [
    { "@referenceId": "other", "#": 1 },
    { "@referenceId": "w", "#": value },
  ];
  const field = {
    name: "F",
    bitOffset: 0,
    bitWidth: "w",
    enumeratedValues: { enumerationDefinitionRef: reference("inner", "e") },
  };
  const FILES = {
    "outer.xml": definitions("outer", {
      externalTypeDefinitions: external("inner"),
      registerDefinitions: {
        registerDefinition: [{ name: "unused" }, { name: "r", description: "Defined", size: 16, field }],
      },
      memoryRemapDefinitions: { memoryRemapDefinition: { name: "x", addressBlock: block("O") } },
      ...parameters({ "@parameterId": "w", name: "W", value: 2 }),
    }),
    "inner.xml": definitions("inner", {
      enumerationDefinitions: {
        enumerationDefinition: { name: "e", width: 2, enumeratedValue: { name: "ON", value: 1 } },
      },
    }),
    "ring.xml": definitions("ring", { externalTypeDefinitions: external("ring") }),
  };
  const using = (externalTypeDefinitions, map) =>
    readFiles({ "c.xml": component(map, { typeDefinitions: { externalTypeDefinitions } }), ...FILES });
  const defined = (name, offset, more) => ({
    name,
    addressOffset: offset,
    registerDefinitionRef: reference("outer", "r"),
    ...more,
  });

  test.each([
    [undefined, "1:0"],
    [width(6), "5:0"],
  ])("are written out, with the values %j", async (values, bits) => {
    const memoryRemap = { name: "X", modeRef: "m", remapDefinitionRef: reference("outer", "x") };
    const { lines, ranges, warnings } = await using(external("outer", values), {
      ...mapOf(block("B", { register: [defined("R", 0), defined("S", 2, { description: "Own" })] })),
      memoryRemap,
    });
    expect([lines, ranges, warnings]).toEqual([
      [`R@0/16 "Defined" | F[${bits}] RW values={1 ON}`, `S@2/16 "Own" | F[${bits}] RW values={1 ON}`],
      ["B 0-ff", "X.O 0-ff"],
      [],
    ]);
  });

  test("a warning about one is at its reference", async () => {
    const { places } = await using(external("outer", width(20)), mapOf(block("B", { register: defined("R", 0) })));
    expect(places).toEqual([expect.stringMatching(/^c\.xml:\d\d/)]);
  });

  test("what is missing is told of, and what has no end or two values is refused", async () => {
    expect((await using([external("outre"), { name: "bare" }])).warnings).toEqual([
      '"v:l:outre:1" is in no library, so what it defines is left out; did you mean "v:l:outer:1"? [missing-reference]',
    ]);
    expect((await using(external("ring"))).error).toBe("definitions refer to others past the limit of 32");
    expect((await using([external("outer", width(3)), external("outer", width(3))])).error).toBeUndefined();
    expect((await using([external("outer", width(3)), external("outer")])).error).toBe(
      'its definitions give the parameter "W" two values, which is not supported',
    );
  });
});

describe("DUH", () => {
  const duh = (more, rest) => JSON.stringify({ component: { name: "C", ...more }, ...rest });
  const withRegisters = (registers, rest, more) =>
    duh({ ...more, memoryMaps: [{ name: "M", addressBlocks: [block("B", { registers })] }] }, rest);
  const R = (more) => ({ name: "R", addressOffset: 0, ...more });
  const PARAMETER = { pSchema: { properties: { N: { default: 3 } } } };

  test.each([
    [
      R({
        fields: [
          { name: "A" },
          { bits: 10 },
          { name: "B", bitOffset: 16, bits: 2 },
          { name: "D", bitWidth: 2, bits: 9 },
        ],
      }),
      "R@0/32 | A[0:0] RW | reserved[10:1] RW | B[17:16] RW | D[19:18] RW",
    ],
    [
      R({ fields: [{ name: "A", bitOffset: "1 << 1", bits: "N | 4" }, { name: "B", bits: "N" }, { name: "D" }] }),
      "R@0/32 | A[8:2] RW | B[11:9] RW | D[12:12] RW",
    ],
    [R({ size: 8, reset: 5 }), "R@0/8=5 | R[7:0]=5 RW"],
    [R({ size: 8, reset: { value: 5, mask: 15 } }), "R@0/8=5&f | R[7:0]=5&f RW"],
    [R({ fields: [{ name: "A", reset: 1, description: null }] }), "R@0/32=1 | A[0:0]=1 RW"],
    [
      R({ fields: [{ name: "A", resets: [{ resetTypeRef: "SOFT", value: 1 }] }] }),
      "R@0/32 | A[0:0] RW notes=A reset of type SOFT gives 0x1.",
    ],
    [
      R({ fields: [{ name: "A", enumeratedValues: [{ name: "V", value: 1, usage: "read" }] }] }),
      "R@0/32 | A[0:0] RW values={1 V read}",
    ],
    [
      R({ size: 8, alternateRegisters: [{ name: "V", alternateGroups: ["x"] }] }),
      "R@0/8 | R[7:0] RW; V@0/8 alternateOf=R view={alternate group x} | V[7:0] RW",
    ],
    [R({ fields: [{ $ref: "#/a~1b~0/1" }] }), "R@0/32 | Y[0:0] RW"],
    [
      R({ size: 8, fields: [{ $ref: "b#/a~1b~0/1" }] }),
      'R@0/8 | R[7:0] RW; $ref "b#/a~1b~0/1" leads to nothing in this file, and is left out [missing-reference]',
    ],
    [{ $ref: "#/ring" }, 'error: $ref "#/ring" leads back to itself'],
    [R({ fields: [3] }), 'error: "fields" must be a list of objects'],
  ])("%j", async (register, expected) => {
    const rest = { "a/b~": [{ name: "X" }, { name: "Y" }], ring: { $ref: "#/ring" } };
    expect((await outline(withRegisters([register], rest, PARAMETER))).join("; ")).toBe(expected);
  });

  test("a component's names, parameters, ports and buses", async () => {
    const properties = {
      N: { default: 4, title: "Count" },
      S: { type: "string", default: "0x1", description: "Words" },
      O: { default: {} },
    };
    const ports = {
      a: " -N",
      b: { direction: "inout" },
      c: { wire: { width: 2 }, description: "Third" },
      d: { isPresent: false },
    };
    const busInterfaces = [
      {
        name: "i",
        busType: "v/l/APB/1",
        interfaceMode: "slave",
        abstractionTypes: [{ portMaps: { L: ["a", "b"] } }, { portMaps: ["c"] }],
      },
      { name: "j", busType: { vlnv: { name: "AXI" } }, description: "Second" },
      { name: "k" },
    ];
    const { design, devices, warnings } = await read(
      duh({ vlnv: "V:l:other:2", pSchema: { properties }, model: { ports }, busInterfaces, $schema: "x" }),
    );
    const listed = (list, keys) =>
      list.map((each) =>
        keys
          .split(" ")
          .map((key) => each[key])
          .join("/"),
      );
    expect([design.name, design.vendor, design.version, warnings]).toEqual(["C", "V", "2", []]);
    expect(listed(devices[0].parameters, "name value description")).toEqual(["N/4/Count", "S/0x1/Words", "O//"]);
    expect(listed(devices[0].ports, "name direction width description")).toEqual([
      "a/out/4/",
      "b/inout/1/",
      "c/in/2/Third",
    ]);
    expect(listed(devices[0].busInterfaces, "name busType mode description")).toEqual([
      "i/APB/slave/",
      "j/AXI//Second",
      "k///",
    ]);
    expect(listed(devices[0].busInterfaces[0].portMaps, "logical physical")).toEqual(["L/a", "L/b", "c/c"]);
  });

  const inner = (name) => ({ name, memoryMaps: [{ name: "M", addressBlocks: [block("B")] }] });
  test.each([
    [{ components: [{ component: inner("A") }] }, "A", [undefined], []],
    [{ components: [inner("A"), inner("B")], designs: [] }, "", ["A", "B"], []],
    [
      { name: "Kit", components: [inner("A")], designs: [{}] },
      "Kit",
      [undefined],
      ["the catalog's designs are not read, only its components [unsupported]"],
    ],
  ])("the catalog %#", async (catalog, name, spaces, warnings) => {
    const found = await read(JSON.stringify({ catalog }));
    expect([found.design.name, found.design._types, found.warnings]).toEqual([name, ["Chip"], warnings]);
    expect(found.devices.map(({ memoryRegions: [region] }) => [region.addressSpace, region.format])).toEqual(
      spaces.map((space) => [space, "DUH"]),
    );
  });

  test.each([
    [{ catalog: { components: [] } }, {}, "this DUH catalog holds no component; give a component's own file"],
    [{ catalog: { components: [] } }, { N: 1 }, "a DUH catalog has no parameters"],
    [
      { design: { instances: [] } },
      {},
      "this is a DUH design, which is not read; give the file of one of its components",
    ],
  ])("%j is refused", async (file, values, error) => {
    expect((await read(JSON.stringify(file), "d", { parameters: values })).error).toBe(error);
  });
});

test("the component's vendor and version are the chip's, and a block keeps its type's name", async () => {
  const blocks = [
    block("B", { typeIdentifier: "b_t", usage: "register" }),
    block("C", { baseAddress: 256, usage: "memory" }),
  ];
  const { design, devices } = await read(component(mapOf(blocks), { vendor: "V", version: "1.2" }));
  expect(design).toMatchObject({ vendor: "V", version: "1.2" });
  expect(devices[0].memoryRegions.map(({ typeName, usage }) => [typeName, usage])).toEqual([
    ["b_t", undefined],
    [undefined, "memory"],
  ]);
});

test("a parameter that is not present is not listed", async () => {
  const declared = parameters({ name: "A", value: 1 }, { name: "B", value: 2, isPresent: 0 });
  const { devices } = await read(component(undefined, declared));
  expect(devices[0].parameters.map(({ name }) => name)).toEqual(["A"]);
});

test.each([
  [SPIRIT, "R@8/32"],
  [{}, "R@a/32"],
])("a leading 0 is octal only in the 2009 schema: %j", async (more, expected) => {
  expect(bare(await inBlock({ register: at("R", "010") }, more))).toEqual([expected]);
});
