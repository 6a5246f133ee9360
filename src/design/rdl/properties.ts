// SystemRDL's own properties, and the types that properties and parameters have.
import { didYouMean } from "../../../runtime/jinja/suggest.js";
import { bits, integerOf, kindOf, type RdlValue, wordIn } from "./elaborated.js";

export interface PropertyDefinition {
  /** The first that a value fits is its type. An array's ends in `[]`. */
  readonly types: readonly string[];
  readonly components: readonly string[];
  /** What it is when it is named without a value. */
  readonly usual?: RdlValue;
}

const WORD_TYPES: Readonly<Record<string, readonly string[] | undefined>> = {
  accesstype: ["rw", "wr", "r", "w", "rw1", "w1", "na"],
  onreadtype: ["rclr", "rset", "ruser"],
  onwritetype: ["woset", "woclr", "wot", "wzs", "wzc", "wzt", "wclr", "wset", "wuser"],
  addressingtype: ["compact", "regalign", "fullalign"],
  precedencetype: ["hw", "sw"],
};

export const WORDS: ReadonlyMap<string, RdlValue> = new Map(
  Object.values(WORD_TYPES).flatMap((words = []) =>
    words.map((word) => [word, { kind: "word", word: word === "wr" ? "rw" : word }]),
  ),
);

export const ALL_KINDS: readonly string[] = ["addrmap", "regfile", "reg", "field", "mem", "signal"];

/** The components, the types, and the properties that have both. */
const TABLE: readonly (readonly [components: string, types: string, names: string])[] = [
  ["all", "string", "name desc"],
  ["all", "boolean", "ispresent"],
  ["addrmap regfile reg field", "boolean number", "donttest dontcompare"],
  ["addrmap regfile reg", "string", "hdl_path hdl_path_gate"],
  ["addrmap regfile reg", "boolean", "errextbus"],
  ["addrmap regfile", "number", "alignment"],
  ["addrmap regfile", "boolean", "sharedextbus"],
  ["addrmap", "addressingtype", "addressing"],
  ["addrmap", "boolean", "bigendian littleendian rsvdset rsvdsetX msb0 lsb0 bridge"],
  ["mem", "number", "mementries memwidth"],
  ["reg", "number", "regwidth accesswidth"],
  ["reg", "boolean", "shared"],
  ["field mem", "string[]", "hdl_path_slice hdl_path_gate_slice"],
  ["field mem", "accesstype", "sw"],
  ["field", "accesstype", "hw"],
  ["field", "onreadtype", "onread"],
  ["field", "onwritetype", "onwrite"],
  ["field", "precedencetype", "precedence"],
  ["field", "enum", "encode"],
  ["field", "number", "fieldwidth incrwidth decrwidth"],
  ["field", "number ref", "reset incrvalue decrvalue"],
  ["field", "boolean ref", "swwe swwel we wel hwclr hwset"],
  ["field", "boolean number ref", "threshold saturate incrthreshold incrsaturate decrthreshold decrsaturate"],
  ["field", "ref", "next resetsignal hwenable hwmask incr decr enable mask haltenable haltmask"],
  ["field", "boolean", "rclr rset woclr woset swmod swacc singlepulse anded ored xored counter overflow underflow"],
  ["field", "boolean", "intr sticky stickybit paritycheck"],
  ["signal", "number", "signalwidth"],
  ["signal", "boolean", "sync async cpuif_reset field_reset activelow activehigh"],
];

function builtInRules(): Map<string, PropertyDefinition> {
  const entries = TABLE.flatMap(([components, types, names]) => {
    const rule = { components: components === "all" ? ALL_KINDS : components.split(" "), types: types.split(" ") };
    const usual = types.startsWith("boolean") ? true : undefined;
    return names.split(" ").map((name): [string, PropertyDefinition] => [name, { ...rule, usual }]);
  });
  return new Map(entries);
}

export const BUILT_IN_RULES: ReadonlyMap<string, PropertyDefinition> = builtInRules();

const isNumberType = (type: string): boolean => type === "number" || type === "longint" || type === "bit";

function isOfType(value: RdlValue, type: string): boolean {
  if (type === "string" || type === "boolean") return typeof value === type;
  if (typeof value !== "object") return false;
  if (isNumberType(type)) return value.kind === "bits";
  if (type === "ref" || ALL_KINDS.includes(type)) return value.kind === "reference";
  if (type === "enum") return value.kind === "enum";
  if (Object.hasOwn(WORD_TYPES, type)) return WORD_TYPES[type]?.includes(wordIn(value) ?? "") === true;
  // The user's own enumeration or struct.
  return !type.endsWith("[]") && (value.kind === "member" || value.kind === "struct");
}

/** Numbers, booleans and enumerated values stand for one another. Nothing if it fits none of the types. */
export function converted(value: RdlValue, types: readonly string[]): RdlValue | undefined {
  if (types.some((type) => isOfType(value, type))) return value;
  const integer = integerOf(value);
  if (integer !== undefined && types.some(isNumberType)) return bits(integer, typeof value === "boolean" ? 1 : 64);
  if (integer !== undefined && types.includes("boolean")) return integer !== 0n;
  const itemType = types.find((type) => type.endsWith("[]"))?.slice(0, -2);
  if (!itemType || typeof value !== "object" || value.kind !== "array") return undefined;
  const items = value.items.map((item) => converted(item, [itemType]));
  return items.includes(undefined) ? undefined : { kind: "array", items: items as RdlValue[] };
}

export function mismatch(name: string, value: RdlValue, types: readonly string[]): string {
  const words = Object.hasOwn(WORD_TYPES, types[0]) ? WORD_TYPES[types[0]] : undefined;
  const wanted = words ? `one of ${words.join(", ")}` : `of the type ${types.join(" or ")}`;
  const hint = words ? didYouMean(wordIn(value) ?? "", words) : "";
  return `${name} must be ${wanted}, not ${kindOf(value)}${hint}`;
}

/** Some properties are only another way to say one of these. */
const SHORTHANDS: ReadonlyMap<string, string> = new Map(
  Object.entries({ rclr: "onread", rset: "onread", woclr: "onwrite", woset: "onwrite" }),
);

export function setProperty(properties: Map<string, RdlValue>, name: string, value: RdlValue): void {
  const longhand = SHORTHANDS.get(name);
  if (name === "lsb0") properties.set("msb0", !value);
  else if (!longhand) properties.set(name, value);
  else if (value) properties.set(longhand, { kind: "word", word: name });
  else if (wordIn(properties.get(longhand)) === name) properties.delete(longhand);
}
