// Small points of each reader, worked out by hand from the schemas.
import { describe, expect, test } from "vitest";
import { manualOf } from "../manual.js";
import { device } from "../support.js";
import { xml } from "./chips/formats.js";

const LISTING = `{% for d in scope.design.components %}{% for r in RegisterMap(d).registers -%}
{{ r.name | escape_adoc }}@{{ r.address }}/{{ r.size }}={{ r.reset | default("None") }}{% for f in r.fields if not f.reserved %}:{{ f.lsb }}{% endfor %} {% endfor %}{% endfor %}`;
const TOUCH = { "Fixup.yaml": "components[0].memoryRegions[0].registerMap.touched: true" };

async function listing(design, files = {}) {
  const { text, warnings, error } = await manualOf(design, { "t/Top.jinja2": LISTING, ...files });
  return [text.trim(), ...warnings, ...(error ? [error] : [])];
}

describe("SVD", () => {
  const svd = (peripheral, more) => xml("device", { ...more, peripherals: { peripheral } });
  const block = (register, more) => ({ name: "P", baseAddress: 0, ...more, registers: { register } });
  const A = { name: "A", addressOffset: 0 };

  test.each([
    [
      "indices that run downwards",
      svd(block({ ...A, name: "A%s", dim: 2, dimIncrement: 4, dimIndex: "1-0" })),
      "A1@0/32=None:0 A0@4/32=None:0",
    ],
    [
      "the names of a long array that starts at 3",
      svd(block({ ...A, name: "A%s", dim: 5, dimIncrement: 1, dimIndex: "3-7", size: 8 })),
      "A3@0/8=None:0 A4@1/8=None:0 A5@2/8=None:0 A6@3/8=None:0 A7@4/8=None:0",
    ],
    ["a chip's reset in a narrow register", svd(block({ ...A, size: 8 }), { resetValue: 0x1234 }), "A@0/8=52:0"],
    ["a reset that is known in part", svd(block({ ...A, resetValue: 1, resetMask: 0xff })), "A@0/32=None:0"],
    [
      "a derived block with its own default size",
      svd([block(A), { "@derivedFrom": "P", name: "Q", baseAddress: 16, size: 8 }]),
      "A@0/32=None:0 A@16/8=None:0",
    ],
    [
      "a derived block replaces a register, but not its namesake in an alternate group",
      svd([
        block([A, { ...A, alternateGroup: "G" }]),
        block({ ...A, size: 8 }, { "@derivedFrom": "P", name: "Q", baseAddress: 16 }),
      ]),
      "A@0/32=None:0 A_G@0/32=None:0 A_G@16/32=None:0 A@16/8=None:0",
    ],
    [
      "a register that ends where the next starts, inside a wider view",
      svd(
        block([
          { ...A, size: 16 },
          { name: "B", addressOffset: 2, size: 16 },
          { ...A, name: "W", alternateRegister: "A" },
        ]),
      ),
      "A@0/16=None:0 W@0/32=None:0 B@2/16=None:0",
    ],
  ])("%s", async (_, design, expected) => expect(await listing(design)).toEqual([expected]));

  test("a mask that cannot be read leaves the reset unknown", async () => {
    expect(await listing(svd(block({ ...A, resetValue: 1, resetMask: "all" })))).toEqual([
      "A@0/32=None:0",
      expect.stringContaining("resetMask"),
    ]);
  });

  test("where addresses count words, the view has the same bits", async () => {
    const fields = { field: { name: "F", bitRange: "[9:8]" } };
    const design = svd(block({ name: "A", addressOffset: 3, fields }), { addressUnitBits: 16, size: 16 });
    expect(await listing(design, TOUCH)).toEqual(["A@3/16=None:8"]);
  });
});

describe("IP-XACT", () => {
  const component = (map, more) =>
    xml("component", { name: "C", memoryMaps: { memoryMap: { name: "M", ...map } }, ...more });
  const block = (register, more) => ({ name: "B", baseAddress: 0, range: 16, width: 32, register, ...more });
  const A = { name: "A", addressOffset: 0 };
  const F = { name: "F", bitOffset: 0, bitWidth: 32 };
  const lane = (name, register) => block(register, { name, baseAddress: undefined, width: 8 });

  test.each([
    [
      "an array where addresses count words",
      { addressBlock: block({ ...A, dim: 2 }), addressUnitBits: 32 },
      "A[0]@0/32=None:0 A[1]@1/32=None:0",
    ],
    ["a leading 0 is not octal after 2009", { addressBlock: block({ ...A, addressOffset: "010" }) }, "A@10/32=None:0"],
    [
      "the reset is the hard one, wherever it stands",
      {
        addressBlock: block({
          ...A,
          field: { ...F, resets: { reset: [{ "@resetTypeRef": "SOFT", value: 1 }, { value: 2 }] } },
        }),
      },
      "A@0/32=2:0",
    ],
    [
      "blocks follow one another in a serial bank",
      { bank: { name: "K", baseAddress: 64, addressBlock: [lane("X", A), lane("Y", A)] } },
      "A@64/8=None:0 A@80/8=None:0",
    ],
  ])("%s", async (_, map, expected) => expect(await listing(component(map))).toEqual([expected]));

  test("a lane's reset moves with its bits", async () => {
    const addressBlock = [lane("X", []), lane("Y", { ...A, reset: { value: 0xa5 } })];
    const { text } = await manualOf(
      component({ bank: { "@bankAlignment": "parallel", name: "K", baseAddress: 0, addressBlock } }),
    );
    expect(text).toMatch(/reset 0xA5XX.*\[15:8\] \| A \| RW \| 0xA5/s);
  });

  test("a port that is switched off raises no interrupt", async () => {
    const portMaps = { portMap: { logicalPort: { name: "IRQ" }, physicalPort: { name: "wake" } } };
    const busInterface = { name: "i", busType: { "@name": "interrupt" }, master: "", portMaps };
    const manual = (isPresent) =>
      manualOf(
        component({}, { busInterfaces: { busInterface }, model: { ports: { port: { name: "wake", isPresent } } } }),
      );
    expect([(await manual(1)).text.includes("Name\nwake"), (await manual(0)).text.includes("wake")]).toEqual([
      true,
      false,
    ]);
  });
});

test("YAML: a negative number with underscores", async () => {
  expect((await manualOf("a: -1_000", { "t/Top.jinja2": "a={{ scope.design.a }}" })).text).toBe("a=-1000\n");
});

test("an address set with a hole is two ranges", async () => {
  const block = device("T", 0, []);
  block.memoryRegions[0].addressSets = [{ base: 0x1000, mask: 0x10f }];
  expect((await manualOf({ components: [block] })).text).toMatch(
    /0x0000_1000 \| 0x0000_100F .*\n.*Reserved\n0x0000_1100 \| 0x0000_110F/,
  );
});
