// IP-XACT designs. Each address is the sum that the comment beside it gives.
import { expect, test } from "vitest";
import { readDesign } from "../../src/documents.js";
import { folder } from "../support.js";
import { xml } from "./chips/formats.js";

const named = (name) => ({ vendor: "v", library: "l", name, version: "1" });
const refTo = (name) => ({ "@vendor": "v", "@library": "l", "@name": name, "@version": "1" });
const component = (name, buses, more) =>
  xml("component", { ...named(name), busInterfaces: { busInterface: buses }, ...more });
const holding = (design) => ({
  model: {
    views: { view: { name: "rtl", designInstantiationRef: "inside" } },
    instantiations: { designInstantiation: { name: "inside", designRef: refTo(design) } },
  },
});
const master = (name, base) => ({ name, master: { addressSpaceRef: { "@addressSpaceRef": name, baseAddress: base } } });
const spaces = (name) => ({ addressSpaces: { addressSpace: { name, range: "'h1_0000_0000", width: 32 } } });
const mirror = (name, remapAddress) => ({ name, mirroredSlave: { baseAddresses: { remapAddress, range: 4096 } } });

/** `instances` has a component and its values for each name; `joins` has such as `cpu.m bus.in`, or `cpu.m out`. */
function design(name, instances, joins) {
  const componentInstance = Object.entries(instances).map(([instanceName, [type, values = {}]]) => {
    const given = Object.entries(values).map(([id, value]) => ({ "@referenceId": id, "#": value }));
    return {
      instanceName,
      componentRef: { ...refTo(type), configurableElementValues: { configurableElementValue: given } },
    };
  });
  const interconnection = joins.map((join) => {
    const ends = join.split(" ").map((end) => end.split("."));
    return {
      name: join,
      activeInterface: ends.filter((end) => end[1]).map(([owner, bus]) => ({ "@componentRef": owner, "@busRef": bus })),
      hierInterface: ends.filter((end) => !end[1]).map(([bus]) => ({ "@busRef": bus })),
    };
  });
  return xml("design", {
    ...named(name),
    componentInstances: { componentInstance },
    interconnections: { interconnection },
  });
}

const register = { name: "DATA", addressOffset: 4, size: 32, field: { name: "V", bitOffset: 0, bitWidth: "width" } };
const LIBRARY = {
  "ip/uart.xml": component("uart", [{ name: "s", slave: { memoryMapRef: { "@memoryMapRef": "map" } } }], {
    memoryMaps: {
      memoryMap: { name: "map", addressBlock: { name: "b", baseAddress: 16, range: 16, width: 32, register } },
    },
    parameters: { parameter: { "@parameterId": "width", name: "WIDTH", value: 8 } },
  }),
  "ip/cpu.xml": component("cpu", [master("m", "'h4000_0000")], spaces("m")),
  "ip/bus.xml": component("bus", [{ name: "in", mirroredMaster: "" }, mirror("a", "'h1000"), mirror("b", "'h2000")], {
    channels: { channel: { name: "c", busInterfaceRef: ["in", "a", "b"].map((localName) => ({ localName })) } },
  }),
  "ip/bridge.xml": component(
    "bridge",
    [{ name: "s", slave: { transparentBridge: { "@masterRef": "m" } } }, master("m", "'h100")],
    spaces("m"),
  ),
  "ip/sub.xml": component("sub", [{ name: "s", slave: "" }], holding("sub.design")),
  "ip/sub.design.xml": design("sub.design", { br: ["bridge"], u1: ["uart", { width: "2 * 6" }] }, [
    "br.s s",
    "br.m u1.s",
  ]),
  "soc.design.xml": design("soc.design", { cpu: ["cpu"], bus: ["bus"], u0: ["uart"], sub: ["sub"], loose: ["uart"] }, [
    "cpu.m bus.in",
    "bus.a u0.s",
    "bus.b sub.s",
  ]),
  "soc.xml": component("soc", [], holding("soc.design")),
};

async function read(here, top, options) {
  const warnings = [];
  const { components } = await readDesign(here.at(top), (message) => warnings.push(message), options);
  const lines = components.flatMap(({ name, relocatable, memoryRegions = [] }) =>
    memoryRegions.map(({ baseAddress, registerMap }) => {
      const address = baseAddress + registerMap.groups[0].addressOffset;
      return `${name} ${relocatable ? "+" : ""}${address.toString(16)} ${registerMap.registerFields[0].bitRange.size}`;
    }),
  );
  return { lines, warnings };
}

test.each(["soc.xml", "soc.design.xml"])("%s has each instance at its address, with its own values", async (top) => {
  const { lines, warnings } = await read(folder(LIBRARY), top);
  // The master's base, the channel's remap, the bridge's base if any, the block and the register.
  expect(lines).toEqual(["u0 40001014 8", "u1 40002114 12", "loose +14 8"]);
  expect(warnings).toEqual([
    expect.stringMatching(/loose\.map: it is documented by offset, since .*"s" is connected to nothing/),
  ]);
});

test("components are found in the libraries that are named, and each is in the depfile", async () => {
  const { "soc.design.xml": top, ...rest } = LIBRARY;
  const here = folder({ ...rest, "top/design.xml": top });
  const flags = ["render", "--design-file", "top/design.xml", "-o", "m.adoc"];
  expect((await here.run(...flags)).stderr).toMatch(/"v:l:cpu:1" is in no library/);
  expect((await here.run(...flags, "--libraries", "ip", "--depfile", "m.d")).status).toBe(0);
  for (const name of ["uart", "cpu", "bus", "bridge", "sub", "sub.design"])
    expect(here.read("m.d")).toContain(`${name}.xml`);
});

test("a component that is missing is named, and the rest is read", async () => {
  const { lines, warnings } = await read(folder({ ...LIBRARY, "ip/bridge.xml": "" }), "soc.xml");
  expect(lines).toEqual(["u0 40001014 8", "u1 +14 12", "loose +14 8"]);
  expect(warnings[0]).toMatch(/"v:l:bridge:1" is in no library, so the instance "br" is left out/);
});

test("a design inside itself is refused", async () => {
  const here = folder({ ...LIBRARY, "ip/sub.design.xml": design("sub.design", { again: ["sub"] }, []) });
  await expect(read(here, "soc.xml")).rejects.toThrow(/sub\.design\.xml:\d+: error: "v:l:sub:1" is inside itself/);
});

test("the top's parameters can be set by name", async () => {
  const here = folder(LIBRARY);
  expect((await read(here, "ip/uart.xml", { parameters: { WIDTH: 5 } })).lines).toEqual(["uart +14 5"]);
  await expect(read(here, "ip/uart.xml", { parameters: { WIDHT: 5 } })).rejects.toThrow(/did you mean "WIDTH"/);
});

test("a subspace map shows its segment at its own base, and a local map is in its master's space", async () => {
  const block = (baseAddress) => ({
    name: "b",
    baseAddress,
    range: 16,
    width: 32,
    register: { ...register, field: { ...register.field, bitWidth: 8 } },
  });
  const slave = { name: "s", slave: { memoryMapRef: { "@memoryMapRef": "map" } } };
  const space = { name: "m", range: "'h1_0000_0000", width: 32 };
  const here = folder({
    "cpu.xml": component("cpu", [master("m", "'h4000_0000")], {
      addressSpaces: { addressSpace: { ...space, localMemoryMap: { name: "own", addressBlock: block("'hE000") } } },
    }),
    "window.xml": component("window", [slave, master("m", 0)], {
      addressSpaces: {
        addressSpace: { ...space, segments: { segment: { name: "high", addressOffset: "'h1000", range: 256 } } },
      },
      memoryMaps: {
        memoryMap: {
          name: "map",
          subspaceMap: { "@masterRef": "m", "@segmentRef": "high", name: "w", baseAddress: "'h8000" },
        },
      },
    }),
    "far.xml": component("far", [slave], { memoryMaps: { memoryMap: { name: "map", addressBlock: block("'h1010") } } }),
    "top.xml": design("top", { cpu: ["cpu"], w: ["window"], far: ["far"] }, ["cpu.m w.s", "w.m far.s"]),
  });
  // The master's base and the window's, less the segment's offset; then the block and the register.
  expect((await read(here, "top.xml")).lines).toEqual(["cpu e004 8", "far 40008014 8"]);
});
