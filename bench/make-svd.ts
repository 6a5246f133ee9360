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

/**
 * So many of each thing that a reader could look for among all the others: alternates, clusters, derived arrays,
 * unknown elements, and blocks whose registers lie outside their range.
 */
export function makeTangledSvd(count: number): string {
  const register = (name: string, addressOffset: number, more = {}): string =>
    element("register", { name, addressOffset, ...more }, 0);
  const numbers = Array.from({ length: count }, (_, at) => at);
  const members = numbers.map((at) => {
    const offset = 16 * at;
    const array = register(`C${at}X%s`, offset + 8, { dim: 2, dimIncrement: 4 });
    return [
      register(`A${at}X`, offset, { colour: "red" }),
      register(`B${at}X`, offset, { alternateRegister: `A${at}X` }),
      element("cluster", { name: `G${at}X`, addressOffset: offset + 4 }, 0, register("R", 0)),
      at ? array.replace("<register>", '<register derivedFrom="C0X%s">') : array,
    ].join("");
  });
  const range = element("addressBlock", { offset: 0, size: 4 }, 0);
  const block = (name: string, baseAddress: number, registers: string): string =>
    element("peripheral", { name, baseAddress }, 0, range + element("registers", {}, 0, registers));
  const small = numbers.map((at) => block(`P${at}X`, 0x4000_0000 + 256 * at, register("R", 64)));
  const peripherals = block("LARGE", 0, members.join("")) + small.join("");
  return element("device", { name: "Tangle", size: 32 }, 0, element("peripherals", {}, 0, peripherals));
}
