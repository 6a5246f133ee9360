// Every element of each format. One that is read changes the manual; one that is passed over changes nothing; any other
// gets a warning. A row is a parent, its child, the child's content, and what the parent needs beside it.
import { describe, expect, test } from "vitest";
import { manualOf } from "../manual.js";
import { xml } from "./chips/formats.js";

const each = (parents, tags, content, beside) =>
  parents.split(" ").flatMap((parent) => tags.split(/\s+/).map((tag) => [parent, tag, content, beside]));

function holds(make, write, { read, passed, warned }) {
  /** Most rows start from the same design. */
  const known = new Map();
  async function withAndWithout(parent, tag, content, beside = {}) {
    const manuals = [];
    for (const added of [{}, { [tag]: content }]) {
      const parts = make();
      Object.assign(parts[parent], structuredClone(beside), added);
      const design = write(parts.top);
      if (!known.has(design)) known.set(design, await manualOf(design));
      manuals.push(known.get(design));
    }
    return manuals;
  }
  test.each(read)("%s: %s is read", async (...row) => {
    const [before, after] = await withAndWithout(...row);
    expect([after.error, after.warnings]).toEqual([undefined, []]);
    expect(after.page).not.toBe(before.page);
  });
  test.each(passed)("%s: %s is passed over", async (...row) => {
    const [before, after] = await withAndWithout(...row);
    expect([after.warnings, after.page]).toEqual([[], before.page]);
  });
  test.each(warned)("%s: %s is warned of", async (...row) => {
    expect((await withAndWithout(...row))[1].warnings).toEqual([expect.stringMatching(/^design:\d+: warning: /)]);
  });
}

describe("CMSIS-SVD 1.3.9", () => {
  function make() {
    const enumeratedValue = { name: "ON", value: 1 };
    const enumeratedValues = { enumeratedValue };
    const field = { name: "F", bitOffset: 0, bitWidth: 4, enumeratedValues };
    const register = { name: "R", addressOffset: 0, fields: { field } };
    const cluster = { name: "C", addressOffset: 0x20, register: { name: "S", addressOffset: 0 } };
    const addressBlock = { offset: 0, size: 0x100, usage: "registers" };
    const interrupt = { name: "I", value: 1 };
    const registers = { register, cluster };
    const other = { name: "Q", baseAddress: 0x8000, addressBlock: [{ offset: 0, size: 0x200 }] };
    const peripheral = {
      name: "P",
      baseAddress: 0x1000,
      addressBlock: [addressBlock, { offset: 0, size: 0x80 }],
      interrupt,
      registers,
    };
    const region = { base: 0, limit: 9, access: "n" };
    const cpu = { name: "CM33", sauRegionsConfig: { region } };
    const top = { name: "D", cpu, resetValue: 5, peripherals: { peripheral: [peripheral, other] } };
    const parts = { cpu, region, peripheral, addressBlock, interrupt, registers, cluster, register, field };
    return { top, device: top, ...parts, enumeratedValues, enumeratedValue };
  }
  const ARRAYS = { peripheral: 0x100, cluster: 8, register: 4, field: 4 };
  const arrays = Object.entries(ARRAYS).flatMap(([parent, step]) => {
    const array = { name: "A%s", dim: 2, dimIncrement: step };
    return [
      [parent, "dim", 3, array],
      [parent, "dimIncrement", 2 * step, array],
      [parent, "dimIndex", "X,Y", array],
      [parent, "dimArrayIndex", { enumeratedValue: { name: "FIRST", value: 0 } }, array],
    ];
  });
  const OWNERS = "device peripheral cluster register";
  const NO_BITS = { bitOffset: undefined, bitWidth: undefined };
  holds(make, (top) => xml("device", top), {
    read: [
      ...arrays,
      ...each("device", "vendor series version", "words"),
      ...each(`${OWNERS} interrupt field enumeratedValue`, "name description", "words"),
      ...each(OWNERS, "size", 16),
      ...each(`${OWNERS} field`, "access", "read-only"),
      ...each(`${OWNERS} addressBlock`, "protection", "s"),
      ...each(OWNERS, "resetValue resetMask", 3),
      ["device", "addressUnitBits", 16],
      ...each("cpu", "name revision", "words"),
      ["cpu", "endian", "big"],
      ...each(
        "cpu",
        `mpuPresent fpuPresent fpuDP dspPresent icachePresent dcachePresent itcmPresent dtcmPresent vtorPresent
        nvicPrioBits vendorSystickConfig deviceNumInterrupts sauNumRegions`,
        1,
      ),
      ...each("region", "base limit", 7),
      ["region", "access", "c"],
      ["region", "@name", "words"],
      ["region", "@enabled", false],
      ["peripheral", "alternatePeripheral", "Q"],
      ["peripheral", "groupName", "G", { name: "A%s", dim: 2, dimIncrement: 0x100 }],
      ...each("peripheral", "prependToName appendToName disableCondition", "words"),
      ["peripheral", "baseAddress", 0x2000],
      ["peripheral", "@derivedFrom", "Q", { addressBlock: undefined }],
      ...each("addressBlock", "offset size", 0x200),
      ["addressBlock", "usage", "buffer"],
      ["addressBlock", "usage", "reserved"],
      ...each("interrupt enumeratedValue", "value", 2),
      ["cluster", "alternateCluster", "B"],
      ["cluster", "cluster", { name: "B", addressOffset: 8, register: { name: "T", addressOffset: 0 } }],
      ...each("cluster register", "addressOffset", 0x40),
      ...each("register", "displayName alternateGroup dataType", "words"),
      ["register", "alternateRegister", "C.S", { addressOffset: 0x20 }],
      ...each("register field", "modifiedWriteValues readAction", "clear"),
      ...each("register field", "writeConstraint", { writeAsRead: true }),
      ["field", "writeConstraint", { useEnumeratedValues: true }],
      ["field", "writeConstraint", { range: { minimum: 1, maximum: 2 } }],
      ...each("field", "bitOffset bitWidth resetValue", 2),
      ...each("field", "lsb msb", 2, { ...NO_BITS, lsb: 0, msb: 3 }),
      ["field", "bitRange", "[5:1]", { ...NO_BITS, bitRange: "[3:0]" }],
      ["enumeratedValues", "usage", "read"],
      ["enumeratedValue", "isDefault", true, { value: undefined }],
    ],
    passed: [
      ...each(
        "device",
        "vendorID licenseText headerSystemFilename headerDefinitionsPrefix vendorExtensions @schemaVersion",
        "words",
      ),
      ["device", "width", 32],
      ["peripheral", "version", "2"],
      ...each("peripheral cluster", "headerStructName", "words"),
      ...each("peripheral cluster register field", "dimName", "words"),
      ...each("enumeratedValues", "name headerEnumName", "words"),
    ],
    warned: [
      ...each(
        `${OWNERS} addressBlock interrupt registers field enumeratedValues enumeratedValue`,
        "unheardOf",
        "words",
      ),
      ["peripheral", "register", { name: "LOST", addressOffset: 8 }],
      ["register", "resetValue", [1, 2]],
      ["register", "access", "sometimes"],
      ["register", "protection", "x"],
      ["field", "readAction", "explode"],
    ],
  });
});

describe("IP-XACT", () => {
  function make() {
    const enumeratedValue = { name: "ON", value: 1 };
    const reset = { value: 5 };
    const policy = {};
    const field = {
      name: "F",
      bitOffset: 0,
      bitWidth: 4,
      resets: { reset },
      enumeratedValues: { enumeratedValue },
      fieldAccessPolicies: { fieldAccessPolicy: policy },
    };
    const alternateRegister = { name: "V" };
    const register = { name: "R", addressOffset: 0, size: 32, field, alternateRegisters: { alternateRegister } };
    const registerFile = { name: "C", addressOffset: 0x20, range: 8, register: { name: "S", addressOffset: 0 } };
    const addressBlock = { name: "B", baseAddress: 0, range: 0x100, width: 32, register, registerFile };
    const bank = { name: "K", baseAddress: 0x1000, addressBlock: { name: "L", range: 4, width: 32 } };
    const memoryRemap = { name: "RM", addressBlock: { name: "O", baseAddress: 0, range: 4 } };
    const memoryMap = { name: "M", addressBlock, bank, memoryRemap };
    const addressSpace = {
      name: "AS",
      range: 16,
      localMemoryMap: { name: "LM", addressBlock: { name: "LB", baseAddress: 0, range: 4 } },
    };
    const port = { name: "p", wire: { direction: "in" } };
    const busInterface = { name: "bus" };
    const parameter = { name: "N", value: 1 };
    const top = {
      name: "D",
      busInterfaces: { busInterface },
      addressSpaces: { addressSpace },
      memoryMaps: { memoryMap },
      model: { ports: { port } },
      parameters: { parameter },
    };
    const memory = {
      memoryMap,
      memoryRemap,
      addressSpace,
      bank,
      addressBlock,
      registerFile,
      register,
      alternateRegister,
    };
    return {
      top,
      component: top,
      model: top.model,
      ...memory,
      field,
      policy,
      reset,
      enumeratedValue,
      port,
      busInterface,
      parameter,
    };
  }
  const NAMED =
    "addressBlock registerFile register alternateRegister field enumeratedValue port busInterface parameter";
  const ACCESSED = "bank addressBlock register alternateRegister";
  const RANGE = { left: 3, right: 0 };
  const PORT_MAPS = { portMap: { logicalPort: { name: "L" }, physicalPort: { name: "p" } } };
  const DISABLED = { info: { enablement: { isEnabled: false } } };
  holds(make, (top) => xml("component", top), {
    read: [
      ...each("addressBlock register alternateRegister field", "volatile", true),
      [
        "bank",
        "volatile",
        true,
        { addressBlock: { name: "K", range: 4, width: 32, register: { name: "Z", addressOffset: 0 } } },
      ],
      ...each("component", "vendor version", "words"),
      ...each(
        `component memoryMap memoryRemap ${NAMED}`,
        "name displayName shortDescription description",
        "some words",
      ),
      ...each(`memoryMap memoryRemap addressSpace bank ${NAMED}`, "isPresent", 0),
      ...each(`memoryMap ${NAMED}`, "vendorExtensions", DISABLED),
      ...each("memoryMap addressSpace", "addressUnitBits", 16),
      ["memoryRemap", "@state", "boot"],
      ...each("memoryRemap alternateRegister", "modeRef", "debug"),
      ...each("bank addressBlock", "baseAddress", 0x2000),
      ...each("bank addressBlock", "usage", "memory"),
      ["bank", "@bankAlignment", "parallel"],
      ...each(`${ACCESSED} field policy`, "access", "read-only"),
      ...each(`${ACCESSED} registerFile`, "accessPolicies", { accessPolicy: { access: "read-only" } }),
      ["register", "accessPolicies", { accessPolicy: { modeRef: "debug", access: "read-only" } }],
      ["addressBlock", "range", 0x200],
      ["addressBlock", "width", 16],
      ...each("addressBlock registerFile register field", "array", { dim: 2 }),
      ["register", "array", { dim: 2, stride: 8 }, { array: { dim: 2 } }],
      ["field", "array", { dim: 2, bitStride: 8 }, { array: { dim: 2 } }],
      ...each("registerFile register", "dim", 2),
      ...each("registerFile register", "addressOffset", 0x40),
      ["registerFile", "range", 16, { dim: 2 }],
      ["register", "size", 16],
      ...each("register alternateRegister", "reset", { value: 0x105 }),
      ["alternateRegister", "alternateGroups", { alternateGroup: "test" }],
      ...each("field", "bitOffset bitWidth", 5),
      ["field", "values", { name: "TWO", value: 2 }],
      ...each("field policy", "modifiedWriteValue readAction", "clear"),
      ...each("field policy", "reserved", true),
      ...each("field policy", "writeValueConstraint", { minimum: 1, maximum: 2 }),
      ["field", "writeValueConstraint", { writeAsRead: true }],
      ["field", "writeValueConstraint", { useEnumeratedValues: true }],
      ["policy", "readResponse", 0],
      ["policy", "modeRef", "debug"],
      ...each("reset", "value mask", 3),
      ["reset", "@resetTypeRef", "SOFT"],
      ...each("enumeratedValue parameter", "value", 2),
      ["enumeratedValue", "@usage", "read"],
      ["port", "wire", { direction: "in", vector: RANGE }],
      ...each("port", "wire structured", { direction: "in", vectors: { vector: RANGE } }, { wire: undefined }),
      ["port", "transactional", { initiative: "requires" }, { wire: undefined }],
      ["port", "arrays", { array: RANGE }],
      ["busInterface", "busType", { "@name": "APB" }],
      ["busInterface", "portMaps", PORT_MAPS],
      ["busInterface", "abstractionTypes", { abstractionType: { portMaps: PORT_MAPS } }],
      ...each(
        "busInterface",
        "master slave initiator target system mirroredMaster mirroredSlave mirroredInitiator mirroredTarget mirroredSystem monitor",
        "",
      ),
      ["model", "modelParameters", { modelParameter: { name: "X", value: 1 } }],
      [
        "model",
        "instantiations",
        { componentInstantiation: { moduleParameters: { moduleParameter: { name: "X", value: 1 } } } },
      ],
    ],
    passed: [
      ...each(
        "component",
        `library channels componentGenerators choices fileSets whiteboxElements clearboxElements cpus
        otherClockDrivers resetTypes assertions typeDefinitions powerDomains vendorExtensions`,
        "words",
      ),
      ["memoryMap", "shared", "yes"],
      ...each("addressSpace", "width executableImage parameters", 32),
      ...each(`${ACCESSED} registerFile field`, "accessHandles typeIdentifier parameters", "words"),
      // It reaches templates, but the built-in tables do not show it.
      ...each("field policy", "testable", true),
      ...each("port", "access fieldMaps parameters", "words"),
      ...each(
        "busInterface",
        "abstractionType connectionRequired bitsInLau bitSteering endianness parameters",
        "words",
      ),
    ],
    warned: [
      ...each(
        "component memoryMap bank addressBlock registerFile register field policy reset port busInterface",
        "unheardOf",
        1,
      ),
      ["component", "indirectInterfaces", "words"],
      ["model", "views", { view: { hierarchyRef: { "@name": "soc" } } }],
      ["memoryMap", "subspaceMap", { name: "W", baseAddress: 0x8000 }],
      ...["memoryMap", "bank", "addressBlock", "registerFile", "register", "field"].map((name) => [
        name,
        `${name}DefinitionRef`,
        "x",
      ]),
      ["memoryRemap", "remapDefinitionRef", "x"],
      ...each("policy", "fieldAccessPolicyDefinitionRef broadcasts accessRestrictions", "x"),
      ["field", "aliasOf", { fieldRef: { "@fieldRef": "NONE" } }],
      ["reset", "mask", "missing"],
    ],
  });
});

describe("DUH", () => {
  function make() {
    const field = { name: "F", bits: 4 };
    const register = { name: "R", addressOffset: 0, size: 32, fields: [field, { name: "G", bits: 1 }] };
    const addressBlock = { name: "B", baseAddress: 0, range: 256, width: 32, registers: [register] };
    const memoryMap = { name: "M", addressBlocks: [addressBlock] };
    const busInterface = { name: "bus" };
    const component = { name: "D", memoryMaps: [memoryMap], busInterfaces: [busInterface] };
    return { top: { component }, component, memoryMap, addressBlock, register, field, busInterface };
  }
  holds(make, (top) => JSON.stringify(top, null, 1), {
    read: [
      ...each("addressBlock register field", "volatile", true),
      ...each("component", "vendor version", "words"),
      ["component", "vlnv", "v/l/D/2"],
      ["component", "model", { ports: { clk: 1 } }],
      ["component", "model", { ports: [{ name: "clk", wire: { direction: "out", width: 2 } }] }],
      ["component", "pSchema", { properties: { N: { default: 1 } } }],
      ...each("component addressBlock register field busInterface", "displayName description", "some words"),
      ...each("component register field busInterface", "name", "words"),
      ["addressBlock", "name", "words", { baseAddress: 16 }],
      ["memoryMap", "addressUnitBits", 16],
      ...each("addressBlock", "baseAddress range", 512),
      ["addressBlock", "usage", "memory"],
      [
        "addressBlock",
        "registerFiles",
        [{ name: "C", addressOffset: 8, range: 4, registers: [{ name: "S", addressOffset: 0 }] }],
      ],
      ...each("addressBlock register field", "access", "read-only"),
      ...each("addressBlock register field", "isPresent", false),
      ...each("register", "addressOffset size dim", 8),
      ...each("register field", "resetValue", 1),
      ...each("register field", "resetMask", 3, { resetValue: 1 }),
      ["register", "alternateRegisters", [{ name: "V" }]],
      ...each("field", "bits bitOffset bitWidth", 2),
      ...each("field", "modifiedWriteValue readAction", "clear"),
      ["field", "reserved", true],
      ["field", "resets", [{ value: 1 }]],
      ["field", "writeValueConstraint", { minimum: 1, maximum: 2 }],
      ["field", "enumeratedValues", [{ name: "ON", value: 1, usage: "read" }]],
      ["busInterface", "interfaceMode", "master"],
      ["busInterface", "busType", { name: "APB" }],
    ],
    passed: [...each("component", "library fileSets componentGenerators", "words"), ["busInterface", "props", {}]],
    warned: [
      ...each("component memoryMap addressBlock register field", "unheardOf", 1),
      ["register", "fields", [{ $ref: "other.json5#/f" }]],
    ],
  });
});
