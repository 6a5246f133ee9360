// HTML's character references: all numeric ones, and the names that HTML 4 has.

/** U+00A0 to U+00FF, in order. */
const LATIN = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2
  sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc
  Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve
  Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute
  acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde
  ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`;
const OTHERS = `quot:22 amp:26 apos:27 lt:3c gt:3e OElig:152 oelig:153 Scaron:160 scaron:161 Yuml:178 fnof:192
  circ:2c6 tilde:2dc Alpha:391 Beta:392 Gamma:393 Delta:394 Epsilon:395 Zeta:396 Eta:397 Theta:398
  Iota:399 Kappa:39a Lambda:39b Mu:39c Nu:39d Xi:39e Omicron:39f Pi:3a0 Rho:3a1 Sigma:3a3 Tau:3a4
  Upsilon:3a5 Phi:3a6 Chi:3a7 Psi:3a8 Omega:3a9 alpha:3b1 beta:3b2 gamma:3b3 delta:3b4 epsilon:3b5
  zeta:3b6 eta:3b7 theta:3b8 iota:3b9 kappa:3ba lambda:3bb mu:3bc nu:3bd xi:3be omicron:3bf pi:3c0
  rho:3c1 sigmaf:3c2 sigma:3c3 tau:3c4 upsilon:3c5 phi:3c6 chi:3c7 psi:3c8 omega:3c9 thetasym:3d1
  upsih:3d2 piv:3d6 ensp:2002 emsp:2003 thinsp:2009 zwnj:200c zwj:200d lrm:200e rlm:200f ndash:2013
  mdash:2014 lsquo:2018 rsquo:2019 sbquo:201a ldquo:201c rdquo:201d bdquo:201e dagger:2020 Dagger:2021
  bull:2022 hellip:2026 permil:2030 prime:2032 Prime:2033 lsaquo:2039 rsaquo:203a oline:203e
  frasl:2044 euro:20ac image:2111 weierp:2118 real:211c trade:2122 alefsym:2135 larr:2190 uarr:2191
  rarr:2192 darr:2193 harr:2194 crarr:21b5 lArr:21d0 uArr:21d1 rArr:21d2 dArr:21d3 hArr:21d4
  forall:2200 part:2202 exist:2203 empty:2205 nabla:2207 isin:2208 notin:2209 ni:220b prod:220f
  sum:2211 minus:2212 lowast:2217 radic:221a prop:221d infin:221e ang:2220 and:2227 or:2228 cap:2229
  cup:222a int:222b there4:2234 sim:223c cong:2245 asymp:2248 ne:2260 equiv:2261 le:2264 ge:2265
  sub:2282 sup:2283 nsub:2284 sube:2286 supe:2287 oplus:2295 otimes:2297 perp:22a5 sdot:22c5
  lceil:2308 rceil:2309 lfloor:230a rfloor:230b loz:25ca spades:2660 clubs:2663 hearts:2665 diams:2666
  lang:27e8 rang:27e9`;
/** What bytes and references 128 to 159 mean on the web: their characters in Windows-1252. */
export const WINDOWS_1252 =
  "\u20ac\u0081\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\u008d\u017d\u008f" +
  "\u0090\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\u009d\u017e\u0178";

const FIRST_WINDOWS_CODE = 0x80;
const FIRST_LATIN_CODE = 0xa0;
const LAST_LATIN_CODE = 0xff;
const APOSTROPHE_CODE = 0x27;
const LAST_CODE_POINT = 0x10ffff;
const LONGEST_OLD_NAME = 6;

function nameAndCode(pair: string): [name: string, code: number] {
  const [name, digits] = pair.split(":");
  return [name, Number.parseInt(digits, 16)];
}

let codes: ReadonlyMap<string, number> | undefined;

/** Few runs need the table, and it takes a millisecond to make. */
function codeOf(name: string): number | undefined {
  codes ??= new Map([
    ...LATIN.split(/\s+/).map((each, index): [string, number] => [each, FIRST_LATIN_CODE + index]),
    ...OTHERS.split(/\s+/).map(nameAndCode),
  ]);
  return codes.get(name);
}

const isSurrogate = (code: number): boolean => code >= 0xd800 && code < 0xe000;

function numbered(code: number): string {
  if (code >= FIRST_WINDOWS_CODE && code < FIRST_LATIN_CODE) return WINDOWS_1252[code - FIRST_WINDOWS_CODE];
  if (code === 0 || code > LAST_CODE_POINT || isSurrogate(code)) return "\ufffd";
  const character = String.fromCodePoint(code);
  return /[^\P{Cc}\t\n\f\r]|\p{Noncharacter_Code_Point}/u.test(character) ? "" : character;
}

function named(name: string): string | undefined {
  const code = name.endsWith(";") ? codeOf(name.slice(0, -1)) : undefined;
  if (code) return String.fromCodePoint(code);
  // The oldest names need no semicolon.
  for (let end = Math.min(name.length, LONGEST_OLD_NAME); end > 1; end--) {
    const old = codeOf(name.slice(0, end));
    if (old && old <= LAST_LATIN_CODE && old !== APOSTROPHE_CODE) return String.fromCodePoint(old) + name.slice(end);
  }
  return undefined;
}

export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-f]+);?|([a-z\d]+;?))/gi, (whole, digits?: string, name?: string) =>
    digits ? numbered(Number(`0${digits}`)) : (named(name ?? "") ?? whole),
  );
}
