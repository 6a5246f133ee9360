// How each language spells a name, a comment and a number.

import { Fault } from "../jinja/fault.js";
import { str } from "../jinja/printing.js";
import { onceEach } from "../model/once-each.js";

export interface CodeLanguage {
  readonly title: string;
  /** With white space between them. */
  readonly keywords: string;
  /** Other names that are not ours to take. */
  readonly reserved?: RegExp;
  /** What goes before and after a comment's one line. */
  readonly comment: readonly [string, string];
  /** What goes before and after the hexadecimal digits of a number that has these bits. */
  number(bits: number): readonly [string, string];
}

const C_KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
  co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
  default delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline
  int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
  reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct switch
  template this thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using
  virtual void volatile wchar_t while xor xor_eq NULL offsetof errno linux unix i386`;
const RUST_KEYWORDS = `_ Self abstract as async await become box break const continue crate do dyn else enum extern false final fn
  for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct super
  trait true try type typeof unsafe unsized use virtual where while yield`;
const PYTHON_KEYWORDS = `False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`;
const VERILOG_KEYWORDS = `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin bind
  bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking cmos config
  const constraint context continue cover covergroup coverpoint cross deassign default defparam design disable
  dist do edge else end endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup
  endinterface endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask
  enum event eventually expect export extends extern final first_match for force foreach forever fork forkjoin
  function generate genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies import
  incdir include initial inout input inside instance int integer interconnect interface intersect join join_any
  join_none large let liblist library local localparam logic longint macromodule matches medium modport module
  nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed
  parameter pmos posedge primitive priority program property protected pull0 pull1 pulldown pullup
  pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg
  reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime
  s_until s_until_with scalared sequence shortint shortreal showcancelled signed small soft solve specify
  specparam static string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on
  table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior
  trireg type typedef union unique unique0 unsigned until until_with untyped use uwire var vectored virtual void
  wait wait_order wand weak weak0 weak1 while wildcard wire with within wor xnor xor`;

/** The compiler's own, and those of stdint.h and stddef.h. */
const C_RESERVED =
  /^(?:_[A-Z_]|(?:u?int\w*|size|ptrdiff|max_align|nullptr)_t$|(?:U?INT(?:\d+|_LEAST\d+|_FAST\d+|PTR|MAX)|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)_(?:MIN|MAX|WIDTH|C)$)/;

function cNumber(bits: number): readonly [string, string] {
  if (bits > 64) throw new Fault(`C has no number of ${bits} bits`);
  return bits > 32 ? ["0x", "ull"] : ["0x", "u"];
}

const LANGUAGES: Readonly<Record<string, CodeLanguage>> = {
  c: { title: "C", keywords: C_KEYWORDS, reserved: C_RESERVED, comment: ["/* ", " */"], number: cNumber },
  rust: { title: "Rust", keywords: RUST_KEYWORDS, comment: ["// ", ""], number: () => ["0x", ""] },
  python: { title: "Python", keywords: PYTHON_KEYWORDS, comment: ["# ", ""], number: () => ["0x", ""] },
  systemverilog: {
    title: "SystemVerilog",
    keywords: VERILOG_KEYWORDS,
    comment: ["/* ", " */"],
    number: (bits) => [`${bits}'h`, ""],
  },
};

export function codeLanguage(given: unknown): CodeLanguage {
  const name = str(given);
  if (Object.hasOwn(LANGUAGES, name)) return LANGUAGES[name];
  throw new Fault(`the language must be one of ${Object.keys(LANGUAGES).join(", ")}, not "${name}"`);
}

const keywordsOf = onceEach(({ keywords }: CodeLanguage) => new Set(keywords.split(/\s+/)));

export function isReservedIn(language: CodeLanguage, name: string): boolean {
  return keywordsOf(language).has(name) || language.reserved?.test(name) === true;
}
