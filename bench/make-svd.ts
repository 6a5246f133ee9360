// The generated chip as CMSIS-SVD.
import { makeFlatSoc } from "./make-soc.js";

const ACCESS: Readonly<Record<string, string>> = { RW: "read-write", R: "read-only", W: "write-only" };

function element(tag: string, values: Record<string, string | number>, depth: number, inner = ""): string {
  const indent = "  ".repeat(depth);
  const lines = Object.entries(values).map(([name, value]) => `${indent}  <${name}>${value}</${name}>\n`);
  return `${indent}<${tag}>\n${lines.join("")}${inner}${indent}</${tag}>\n`;
}

export function makeSvd(count: number): string {
  const peripherals = makeFlatSoc(count).devices.map(({ base, registers }, at) => {
    const inner = registers.map(({ name, description, offset, fields }) => {
      const parts = fields.map((each) =>
        element(
          "field",
          {
            name: each.name,
            description: each.description,
            bitOffset: each.lsb,
            bitWidth: each.width,
            access: ACCESS[each.access],
          },
          6,
        ),
      );
      return element(
        "register",
        { name, description, addressOffset: offset, resetValue: "0x00000000" },
        4,
        element("fields", {}, 5, parts.join("")),
      );
    });
    return element(
      "peripheral",
      { name: `BLOCK${at}`, baseAddress: base },
      2,
      element("registers", {}, 3, inner.join("")),
    );
  });
  return element("device", { name: "Bench", size: 32 }, 0, element("peripherals", {}, 1, peripherals.join("")));
}
