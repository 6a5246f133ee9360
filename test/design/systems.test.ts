// IP-XACT designs. Each address is the sum that the comment beside it gives.
import { describe, expect, test } from "vitest";
import { readDesign } from "../../src/documents.js";
import { folder } from "../support.js";
import { xml } from "./chips/formats.js";
import { readFiles } from "./outline.js";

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

describe("routes", () => {
  const slave = (name, more) => ({ name, slave: { memoryMapRef: { "@memoryMapRef": "map" }, ...more } });
  const mapOf = (name, more) => ({ name, addressBlock: { name: "b", baseAddress: 16, range: 16 }, ...more });
  const leaf = (buses, more, ...maps) =>
    component("x", buses, { memoryMaps: { memoryMap: maps.length ? maps : mapOf("map") }, ...more });
  const channel = (exit) =>
    component("x", [{ name: "in", mirroredInitiator: "" }, { name: "out", ...exit }, mirror("idle", 0)], {
      channels: { channel: [{ busInterfaceRef: ["in", "out"] }, { busInterfaceRef: "idle" }] },
    });
  const remap = (baseAddresses, more) => channel({ mirroredTarget: { baseAddresses }, ...more });
  const wordSpace = { addressSpaces: { addressSpace: { name: "m", addressUnitBits: 16 } } };

  /** `x` is one more component. Gives each device with its ranges, address spaces and notes, and then the warnings. */
  async function system(instances, joins, x = "", files = {}) {
    const types = Object.fromEntries(
      instances.split(" ").map((each) => [each.split(":")[0], [each.split(":").at(-1)]]),
    );
    const { devices, ranges, warnings, error } = await readFiles({
      "top.xml": design("top", types, joins),
      ...LIBRARY,
      "x.xml": x,
      ...files,
    });
    if (error) return [error];
    const lineOf = ({ name, relocatable, memoryRegions, notes = [] }) => {
      const regions = memoryRegions.map(({ addressSpace }) => [ranges.shift(), addressSpace && `in ${addressSpace}`]);
      return [`${name}${relocatable ? "+" : ""}:`, regions, notes].flat(2).filter(Boolean).join(" ");
    };
    return [...devices.filter(({ memoryRegions }) => memoryRegions.length).map(lineOf), ...warnings];
  }

  const byOffset = (subject, why) => `${subject}: it is documented by offset, since ${why} [no-address]`;
  const THROUGH = ["cpu.m x.in", "x.out uart.s"];

  test.each([
    [
      "a master with no space",
      "x uart",
      ["x.m uart.s"],
      component("x", [{ name: "m", initiator: "" }]),
      ["uart: b 10-1f"],
    ],
    [
      "a master that counts words",
      "x uart",
      ["x.m uart.s"],
      component("x", [master("m", 256)], wordSpace),
      ["uart: b 210-21f"],
    ],
    ["a negative base", "x uart", ["x.m uart.s"], component("x", [master("m", -16)], spaces("m")), ["uart: b 0-f"]],
    [
      "one that leads below 0",
      "x uart",
      ["x.m uart.s"],
      component("x", [master("m", -17)], spaces("m")),
      ["uart+: b 10-1f in uart.map", byOffset("uart.map", "its route does not end at a valid address")],
    ],
    [
      "a map that counts words",
      "cpu x",
      ["cpu.m x.s"],
      leaf([slave("s")], {}, mapOf("map", { addressUnitBits: 32 })),
      ["x: b 10000010-1000001f"],
    ],
    [
      "a map of which the base is no address",
      "cpu x",
      ["cpu.m x.s"],
      leaf([slave("s")], {}, mapOf("map", { addressUnitBits: 24 })),
      ["x+: b 10-1f in x.map", byOffset("x.map", "its route does not end at a valid address")],
    ],
    [
      "a map without an interface",
      "cpu x",
      ["cpu.m x.s"],
      leaf([slave("s")], {}, mapOf("map"), mapOf("other")),
      [
        "x: map.b 40000010-4000001f",
        "x.other+: other.b 10-1f in x.other",
        byOffset("x.other", "no bus interface leads to it"),
      ],
    ],
    [
      "two interfaces, of which one is joined",
      "bus x",
      ["bus.a x.t"],
      leaf([slave("s"), slave("t")], {}, mapOf("map")),
      ["x+: b 10-1f in x.map", byOffset("x.map", 'its interface "s" is reached from no master')],
    ],
    [
      "no master",
      "bus uart",
      ["bus.a uart.s"],
      "",
      ["uart+: b 10-1f in uart.map", byOffset("uart.map", 'its interface "s" is reached from no master')],
    ],
    [
      "a bridge that nothing drives",
      "bridge uart",
      ["bridge.m uart.s"],
      "",
      ["uart+: b 10-1f in uart.map", byOffset("uart.map", 'its interface "s" is reached from no master')],
    ],
    [
      "two masters",
      "cpu x a:uart b:uart",
      ["cpu.m a.s", "x.m b.s"],
      component("x", [{ name: "m", master: "" }]),
      ["a: b 40000010-4000001f in cpu.m", "b: b 10-1f in x.m"],
    ],
    [
      "a master with a space comes first",
      "x cpu uart",
      ["x.m uart.s", "cpu.m uart.s"],
      component("x", [{ name: "m", master: "" }]),
      ["uart: b 40000010-4000001f In x.m, the map map starts at byte 0x0000_0000."],
    ],
    [
      "and a processor before that",
      "cpu x uart",
      ["x.m uart.s", "cpu.m uart.s"],
      component("x", [master("m", 256)], { ...spaces("m"), cpus: "" }),
      ["uart: b 110-11f In cpu.m, the map map starts at byte 0x4000_0000."],
    ],
    ["two masters that agree", "a:cpu b:cpu uart", ["a.m uart.s", "b.m uart.s"], "", ["uart: b 40000010-4000001f"]],
    ["an interface of the whole", "uart", ["uart.s apb"], "", ["uart: b 10-1f in apb"]],
    [
      "a ring of bridges",
      "cpu a:bridge b:bridge uart",
      ["cpu.m a.s", "a.m b.s", "b.m a.s", "b.m uart.s"],
      "",
      ["uart: b 40000210-4000021f"],
    ],
    [
      "a bridge of 2009",
      "cpu x uart",
      THROUGH,
      component(
        "x",
        [{ name: "in", target: { bridge: { "@initiatorRef": "out", "@opaque": false } } }, master("out", 256)],
        spaces("out"),
      ),
      ["uart: b 40000110-4000011f"],
    ],
    [
      "an opaque one",
      "cpu x uart",
      THROUGH,
      component(
        "x",
        [{ name: "in", slave: { bridge: { "@masterRef": "out", "@opaque": true } } }, master("out", 256)],
        spaces("out"),
      ),
      ["uart+: b 10-1f in uart.map", byOffset("uart.map", 'its interface "s" is reached from no master')],
    ],
    [
      "a subspace map that counts words",
      "cpu x uart",
      THROUGH,
      leaf([slave("in"), master("out", 1)], spaces("out"), {
        name: "map",
        addressUnitBits: 16,
        subspaceMap: { "@masterRef": "out", name: "w", baseAddress: 256 },
      }),
      ["uart: b 40000211-40000220"],
    ],
    [
      "one in a bank",
      "cpu x uart",
      THROUGH,
      leaf([slave("in"), master("out", 1)], spaces("out"), {
        name: "map",
        bank: { name: "k", baseAddress: 0, subspaceMap: { "@masterRef": "out", name: "w" } },
      }),
      ["uart+: b 10-1f in uart.map", byOffset("uart.map", 'its interface "s" is reached from no master')],
    ],
    ["a channel with no remap", "cpu x uart", THROUGH, remap(), ["uart: b 40000010-4000001f"]],
    [
      "a channel that counts words",
      "cpu x uart",
      THROUGH,
      remap({ remapAddress: 256, range: 16 }, { bitsInLau: 16 }),
      ["uart: b 40000210-4000021f"],
    ],
    [
      "a window that is too small",
      "cpu x uart",
      THROUGH,
      remap({ remapAddress: 256, range: 31 }),
      ["uart: b 40000110-4000011f", "uart.b: it reaches past the range that its bus gives it [outside-block]"],
    ],
    [
      "a remap for a state",
      "cpu x uart",
      THROUGH,
      remap({ remapAddress: [{ "@state": "boot", "#": 0 }, 256] }),
      ["uart: b 40000110-4000011f", "out: it has another address in another state, which is not shown [unsupported]"],
    ],
    [
      "a remap for a mode",
      "cpu x uart",
      THROUGH,
      remap({ remapAddresses: [{ remapAddress: 0, modeRef: "m" }, { remapAddress: 256 }] }),
      ["uart: b 40000110-4000011f", "out: it has another address in another state, which is not shown [unsupported]"],
    ],
    [
      "one name at two depths",
      "cpu u1:uart sub",
      ["cpu.m sub.s", "cpu.m u1.s"],
      "",
      ["u1: b 40000010-4000001f", "sub.u1: b 40000110-4000011f"],
    ],
    [
      "a map that its insides say better",
      "cpu x",
      ["cpu.m x.s"],
      leaf([slave("s")], holding("sub.design")),
      ["u1: b 40000110-4000011f"],
    ],
    [
      "a view of 2009",
      "cpu x",
      ["cpu.m x.s"],
      leaf([slave("s")], {
        model: { views: { view: [{ name: "flat" }, { name: "rtl", hierarchyRef: refTo("sub.design") }] } },
      }),
      ["u1: b 40000110-4000011f"],
    ],
    [
      "a design that no view names",
      "cpu x",
      ["cpu.m x.s"],
      leaf([slave("s")], { model: { instantiations: holding("sub.design").model.instantiations } }),
      ["u1: b 40000110-4000011f"],
    ],
  ])("%s", async (_, instances, joins, x, expected) => expect(await system(instances, joins, x)).toEqual(expected));

  test("a master inside a component reaches out through its interface", async () => {
    const files = {
      "inside.xml": design("inside", { cpu: ["cpu"] }, []).replace(
        "<interconnections>",
        '<hierConnections><hierConnection interfaceRef="m"><interface componentInstanceRef="cpu" busRef="m"/></hierConnection></hierConnections><interconnections>',
      ),
    };
    expect(
      await system("x uart", ["x.m uart.s"], component("x", [{ name: "m", master: "" }], holding("inside")), files),
    ).toEqual(["uart: b 40000010-4000001f"]);
  });

  const TWO_VIEWS = {
    "x.xml": component("x", [], {
      model: { views: { view: ["a", "b"].map((name) => ({ name, hierarchyRef: refTo(name) })) } },
    }),
    "a.xml": design("a", { first: ["cpu"] }, []),
    "b.xml": design("b", { second: ["cpu"] }, []),
    "outer.xml": design("outer", { x: ["x"] }, []),
    "ip/cpu.xml": LIBRARY["ip/cpu.xml"],
  };
  const configuration = (chosen) =>
    xml("designConfiguration", {
      ...named("config"),
      designRef: refTo("outer"),
      viewConfiguration: [
        { instanceName: "other", viewName: "a" },
        { instanceName: "x", ...chosen },
      ],
    });
  const configured = (more) =>
    component("top", [], {
      model: {
        views: { view: { name: "v", designConfigurationInstantiationRef: "c", ...more } },
        instantiations: {
          designInstantiation: { name: "d", designRef: refTo("outer") },
          designConfigurationInstantiation: { name: "c", designConfigurationRef: refTo("config") },
        },
      },
    });

  test.each([
    [{ "c.xml": configuration({ viewName: "b" }) }, "x second"],
    [{ "c.xml": configuration({ view: { "@viewRef": "b" } }) }, "x second"],
    [{ "c.xml": configuration({}) }, "x first"],
    [{ "top.xml": configured(), "c.xml": configuration({ viewName: "b" }) }, "top x second"],
    [
      { "top.xml": configured({ designInstantiationRef: "d" }), "c.xml": configuration({ viewName: "b" }) },
      "top x second",
    ],
    [
      { "top.xml": configured({ designInstantiationRef: "d" }) },
      'top x first "v:l:config:1" is in no library, so the first view of each instance is taken; --libraries names the folders to look in [missing-reference]',
    ],
  ])("a configuration chooses the views: %#", async (files, expected) => {
    const { devices, warnings } = await readFiles({ ...files, ...TWO_VIEWS });
    expect([...devices.map(({ name }) => name), ...warnings].join(" ")).toBe(expected);
  });

  test("a value for no parameter, and a name that two different files have, are told of", async () => {
    const uart = LIBRARY["ip/uart.xml"];
    const top = design("top", { u: ["uart", { depth: 1 }] }, ["u.s apb"]);
    const hidden = uart.replace("DATA", "OTHER");
    const files = {
      "top.xml": top,
      "a.xml": `<!-- <name>no</name> -->${uart}`,
      ".old/b.xml": hidden,
      "node_modules/b.xml": hidden,
      "b.xml.bak": hidden,
    };
    const unused = '"uart" has no parameter "depth", so this value is not used [unused]';
    expect((await readFiles({ ...files, "c.xml": files["a.xml"] })).warnings).toEqual([unused]);
    expect((await readFiles({ ...files, "c.XML": Buffer.from(`\ufeff${hidden}`, "utf16le") })).warnings).toEqual([
      '"v:l:uart:1" is both "a.xml" and "c.XML", and the first is taken [ambiguous-reference]',
      unused,
    ]);
  });

  test("a broken component is an error in its own file", async () => {
    const { place } = await readFiles({
      "top.xml": design("top", { u: ["uart"] }, []),
      "a.xml": LIBRARY["ip/uart.xml"].slice(0, -5),
    });
    expect(place).toMatch(/^a\.xml:/);
  });

  test("an instance with no address has a type of its own, beside one that has", async () => {
    const { devices } = await readFiles({
      "top.xml": design("top", { a: ["uart"], b: ["uart"] }, ["a.s apb"]),
      ...LIBRARY,
    });
    expect(devices.map(({ title, _types }) => `${title}: ${_types}`)).toEqual([
      "uart: uart,Device,Component",
      "uart (b): uart_b,uart,Device,Component",
    ]);
  });
});
