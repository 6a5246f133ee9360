// A deterministic chip. Every device has its own type, names and descriptions, so nothing can be rendered once and reused.
import type { Device, Element, RegisterField } from "../runtime/model/design-model.js";

const WORDS = `clock enable buffer channel request transfer interrupt status error threshold counter divider
  mode select source priority mask pending receive transmit frame parity timeout burst cache lane
  when the is set cleared by hardware software after each on reset of next current value controls holds`.split(/\s+/);
const ACCESS = ["RW", "RW", "RW", "R", "W"];
const typed = <T>(name: string, body: T): T & { _types: string[] } => ({ ...body, _types: [name, "OMCompoundType"] });

function* makeDevices(registers: number, perDevice: number, seed: number): Iterable<Device> {
  let state = seed;
  const below = (n: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * n);
  };
  const word = (): string => WORDS[below(WORDS.length)];
  const sentence = (length: number): string => {
    const text = Array.from({ length }, word).join(" ");
    return `${text[0].toUpperCase()}${text.slice(1)}.`;
  };

  function fieldsOf(group: string, index: number): RegisterField[] {
    const fields: RegisterField[] = [];
    const wanted = 3 + below(6);
    for (let bit = 0; bit < 32 && fields.length < wanted; ) {
      const size = Math.min([1, 1, 1, 2, 3, 4, 8][below(7)], 32 - bit);
      fields.push(
        typed("OMRegField", {
          bitRange: typed("OMBitRange", { base: index * 32 + bit, size }),
          description: typed("OMRegFieldDesc", {
            name: `${word()}_${fields.length}`,
            description: sentence(4 + below(10)),
            group,
            access: { _types: [ACCESS[below(5)], "OMRegFieldAccessType", "OMEnum"] },
            volatile: below(4) === 0,
            ...(below(5) ? { resetValue: below(2 ** size) } : {}),
          }),
        }),
      );
      bit += size + (below(4) === 0 ? 1 + below(3) : 0);
    }
    return fields;
  }

  function device(number: number, count: number): Device {
    const groups = Array.from({ length: count }, (_, i) =>
      typed("OMRegFieldGroup", { name: `${word().toUpperCase()}_${number}_${i}`, description: sentence(3 + below(5)) }),
    );
    const span = 2 ** Math.max(12, Math.ceil(Math.log2(perDevice * 4)));
    const base = 0x1000_0000 + number * span;
    const name = `block${number}@${base.toString(16)}`;
    const region = typed("OMMemoryRegion", {
      name,
      description: "",
      addressSets: [typed("OMAddressSet", { base, mask: span - 1 })],
      permissions: typed("OMPermissions", {
        readable: true,
        writeable: true,
        executable: false,
        cacheable: false,
        atomics: true,
      }),
      registerMap: typed("OMRegisterMap", { registerFields: groups.flatMap((g, i) => fieldsOf(g.name, i)), groups }),
    });
    return {
      memoryRegions: [region],
      interrupts: [typed("OMInterrupt", { receiver: "plic@c000000", numberAtReceiver: number + 1, name })],
      _types: [`OMBlock${number}`, "OMDevice", "OMComponent", "OMCompoundType"],
    };
  }

  for (let n = 0; n * perDevice < registers; n++) yield device(n, Math.min(registers - n * perDevice, perDevice));
}

export const makeSoc = (registers: number, perDevice = 100, seed = 1): [Element & { components: Device[] }] => [
  {
    components: [...makeDevices(registers, perDevice, seed)],
    documentationName: "Bench SoC",
    _types: ["OMCoreComplex", "OMComponent", "OMCompoundType"],
  },
];

export interface FlatField {
  name: string;
  description: string;
  lsb: number;
  width: number;
  access: string;
  has_reset: boolean;
  reset: number;
  volatile: boolean;
}
export interface FlatRegister {
  name: string;
  description: string;
  offset: number;
  fields: FlatField[];
}
export interface FlatSoc {
  product_name: string;
  devices: { name: string; base: number; registers: FlatRegister[] }[];
}

/** The same chip as plain nested data, for templates that other Jinja engines run too. */
export function makeFlatSoc(count: number): FlatSoc {
  const devices = makeSoc(count)[0].components.map(({ memoryRegions: [region] = [] }) => {
    const { groups = [], registerFields = [] } = region.registerMap ?? {};
    const registers = new Map(
      groups.map(({ name, description }, at) => [name, { name, description, offset: at * 4, fields: [] as object[] }]),
    );
    for (const { bitRange, description: field = {} } of registerFields) {
      registers.get(field.group)?.fields.push({
        name: field.name,
        description: field.description,
        lsb: Number(bitRange.base) % 32,
        width: bitRange.size,
        access: field.access?._types?.[0],
        has_reset: "resetValue" in field,
        reset: field.resetValue ?? 0,
        volatile: field.volatile,
      });
    }
    return { name: region.name, base: region.addressSets?.[0].base, registers: [...registers.values()] };
  });
  return JSON.parse(JSON.stringify({ product_name: "Bench SoC", devices }));
}
