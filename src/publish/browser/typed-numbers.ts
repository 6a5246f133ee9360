// Numbers as C, Verilog, VHDL and datasheets write them.

const PREFIXES = { binary: "0b", octal: "0o", decimal: "", hexadecimal: "0x" };
type Base = keyof typeof PREFIXES;

/** The first that fits is taken. */
const FORMS: readonly (readonly [Base, RegExp])[] = [
  ["hexadecimal", /^(?:0x|\$|#|\d*'s?h)([\da-f]+)[ul]{0,3}$/],
  ["hexadecimal", /^(?:x"([\da-f]+)"|16#([\da-f]+)#|([\da-f]+)h)$/],
  ["binary", /^(?:0b|\d*'s?b)([01]+)[ul]{0,3}$/],
  ["binary", /^(?:b"([01]+)"|([01]+)b)$/],
  ["octal", /^(?:0o|\d*'s?o)([0-7]+)$/],
  ["decimal", /^(?:\d*'s?d)?(\d+)[ul]{0,3}$/],
];

export function parseNumber(text: string): { readonly value: bigint; readonly base: Base } | undefined {
  const spaceless = text.toLowerCase().replace(/[_\s]/g, "");
  // C++ parts digits with the mark that Verilog puts before a base.
  const plain = /^[1-9]?\d*'s?[hbod]/.test(spaceless) ? spaceless : spaceless.replaceAll("'", "");
  for (const [base, form] of FORMS) {
    const digits = form.exec(plain)?.slice(1).find(Boolean);
    if (digits) return { value: BigInt(PREFIXES[base] + digits), base };
  }
  return undefined;
}
