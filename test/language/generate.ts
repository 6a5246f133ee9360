// Random templates and data, to compare with Jinja2. Expressions mostly have the type that their place needs, so that
// most templates render; the rest check that both sides refuse.
import { random } from "../random.js";
import type { Case } from "./cases.js";

const TEXTS = [
  "",
  "a",
  "Ab c",
  " <b>&' ",
  "é😀ß",
  "x-y z\nw",
  "12",
  "-3.5",
  "it's (a-b) 3d",
  "www.a.com b@c.de",
  "a,b,,c",
  "%",
];
const INTS = [
  "0",
  "1",
  "2",
  "3",
  "7",
  "-1",
  "-8",
  "255",
  "4294967296",
  "9007199254740991",
  "9007199254740993",
  "-18446744073709551616",
];
const FLOATS = [
  "0.0",
  "0.5",
  "2.0",
  "-2.5",
  "0.1",
  "2.675",
  "1e16",
  "1e-5",
  "123456.789",
  "0.125",
  "-0.0",
  "1.005",
  "4.35",
];

/** In a form, `$` and a letter stand for an expression: int, small int, number, text, list, dict, boolean, any. */
const FORMS = {
  i: "$i + $i;$i - $i;$i * $i;$i // $i;$i % $i;-$i;$i ** ($k | abs);$l | length;$t | length;$n | int;$t | int;$i | abs;$t.find($t);$t.count($t);$t | wordcount;$i | round($k);$i.bit_length();$l.count($a);[$i, $i] | min;($i, $k) | max;$k ** 3;2 ** ($k | abs);range($k, $k) | length;rs | sum(attribute='n');o.n;o['n'] + o.in.n * o.n",
  n: "$i;$n + $n;$n - $n;$n * $n;$n / $n;$n // $n;$n % $n;$n | round($k);$n | round;$n | float;$t | float;$n | abs;[$n, $n] | sum;[$n, $n] | max;$n | round($k, 'floor');$b + $n;[$n, $n] | min;o.f;rs | map(attribute='n') | max;$n | round($k, 'ceil')",
  t: "$a ~ $a;$t + $t;$t * $k;$t[$k:$k];$t[::$k];$t | upper;$t | lower;$t | title;$t | capitalize;$t | trim;$t | center($k);$t | replace($t, $t);$l | join($t);$a | string;$t | e;$t | safe;$t | indent($k, $b, $b);$t | truncate(5, $b, '.', 0);$t | wordwrap(3);$t | striptags;$t | urlencode;$t | reverse;$a | tojson;$a | pprint;$t.strip($t);$t.zfill($k);$t.title();$t.swapcase();$t.replace($t, $t, $k);$t.rjust($k);'%s|%r' % ($a, $a);'%$F' % $n;'%$I' % $i;'{:$G}'.format($n);'{:$J}'.format($i);'{} {!r}'.format($a, $a);$n | filesizeformat;m($a);m($a, q=$a);lib.f($a);$t.join([$t, $t]);o.s;o['s'];o.in.s ~ o.n;o.h;$t.lower();$t.upper();$t.lstrip($t);$t.rstrip();$t.capitalize();$t.ljust($k, '*');$t.partition($t)[2];'%$I<%$W' % ($i, $a);'%$W' % $a;'%$F%%' | format($n);'%s' % $l;($t) % $a;'{:$H}&{}'.format($t, $a);'{:$J}{k:$G}'.format($a, k=$n);'{1}{0}'.format($a, $a);('{:' ~ '$J}').format($i);rs | join($t, 'k');rs | selectattr('v') | map(attribute='k') | map('upper') | join('<');cell($a);cell($t, mark='&');typed($k, 'é');lib.g($a, q=$a);lib.g(q=$t, p=$a);h($a);$t if $b;$d | tojson(1);$t | e | upper;$t | safe | lower;$t | urlize",
  l: "[$a, $a];[$i, $i, $i];[$t, $t];$l + $l;$l * $k;$l[$k:];$l[::$k];$t | list;$t.split();$t.split($t);$t.rsplit($t, $k);$t.splitlines();range($k) | list;$l | reverse | list;[$n, $n, $n] | sort($b);[$t, $t, $t] | sort(case_sensitive=$b);[$t, $n, $t] | unique | list;$l | batch(2, $k) | list;$l | slice(2) | list;$l | map('string') | list;$l | select | list;$l | reject('string') | list;$d | dictsort;$d.items() | list;$d | list;rs | map(attribute='v') | list;rs | selectattr('v') | list;rs | groupby('k');rs | groupby('w', default=$k);rs | sort(attribute='n', reverse=$b);rs | sort(attribute='k,n');rs | unique(attribute='k') | list;rs | rejectattr('w', 'defined') | list;rs | selectattr('n', 'gt', $n) | list;rs | selectattr('k', 'in', ['a', '12']) | list;rs | map(attribute='w') | map('default', $a) | list;$l | select('eq', $a) | list;$l | reject('none') | map('e') | list;$d.values() | list;$t.rsplit(none, $k);$t.split($t, $k);o.l",
  d: "{'a': $a, 'b': $a};{$i: $a, $k: $a};{$t: $a};dict(z=$a);dict($d, y=$a);{}",
  b: "$n < $n;$n <= $n <= $n;$t > $t;$a == $a;$a != $a;$a in $l;$t in $t;$t not in $d;not $a;$b and $b;$b or $b;$a is defined;$a is none;$a is string;$a is number;$a is sequence;$i is odd;$t.startswith($t);$t.isalpha();$t is lower;[$n] < [$n, $n];$a in ['a', '12'];$a not in (1, 2.0);$a == 'a';o.w == '';o.w is defined;o.in.w is none;o.u is mapping;$a is eq $a;$a is in $l;$t.endswith($t);$t in $d;o.n < o.f < o.in.n;not o.w",
  a: "$i;$n;$t;$l;$d;$b;$i;$t;$a or $a;$a and $a;$a if $a else $a;$a if $b;$l[$k];$t[$k];$d.a;$d[$t];$d.get($k, $a);$l | first;$l | last;$a | default($a, $b);($a, $a);($a,);o.$P;o['$P'];o.in.$P;o.$P.$P;o.$P | default($a);o.$P or $a;o.$P and $a;$v.$P;$l | select | first;rs | selectattr('v', 'ne', $a) | first;rs | min(attribute='n')",
};
const STATEMENTS = `text ;  \n ;<$v>;{{ $a }};{{ $a }};{{ $t }};{{ $n }};{{ $v }};{{ $v }};{{- $v -}};{# c #};{% set $v = $a %};{% set $v = $v %};{% set x, y = $a, $a %};{% set ns.v = $a %};{{ ns.v }};{% do acc.append($k) %};{{ acc }};{% include "part" %};{{ o.$P }};{{ o.$P ~ $t }};{{ cell(o.$P) }}{{ h($a) }};{% call lib.w() %}{{ $v }}{% endcall %};{% set ns.v = ns.v ~ $v %};{% set $v = $k %};{% set $v = $t %}`;
const BLOCKS = `{% if $a %}$S{% endif %};{%- if $v %}$S{% elif $b -%}$S{% else %}$S{% endif %};{% for $v in $l %}$L{% endfor %};{% for $v in xs %}$L$L{% endfor %};{% for $v in xs if $v %}$L{% else %}$S{% endfor %};{% for y, z in $d.items() %}$L{% endfor %};{% with $v = $a %}$C{% endwith %};{% set $v %}$C{% endset %};{% filter upper %}$C{% endfilter %};{% macro g($v, r=$v) %}$C{% endmacro %}$S{{ g($a) }};{% call($v) wrap() %}$C{% endcall %};{% block $B %}$C{% endblock %};{% block $B scoped %}$C{% endblock %};{% autoescape true %}$C{% endautoescape %};{% if o.$P %}$S{% else %}$S{% endif %};{% for $v in range($k) %}$L{% endfor %};{% for $v in range($k, 3, $k) %}$L{% else %}$S{% endfor %};{% for $v in o.$P %}$L{% endfor %};{% for $v in rs | map(attribute='v') | select %}$L{% endfor %};{% for y, z in $d | dictsort if z %}$L{% endfor %};{% for $v in [1, [2, [3]]] recursive %}{{ loop.depth }}{% if $v is iterable and $v is not string and loop.depth < 3 %}{{ loop($v) }}{% endif %}$L{% endfor %};{% macro k($v) %}{% if $v %}$C{% elif $b %}$C{% endif %}{% endmacro %}{{ k($k) }}{{ k($i) }}`;
const IN_LOOP =
  "{{ loop.index }};{{ loop.last }};{{ loop.revindex }};{{ loop.revindex0 }};{{ loop.length - loop.index0 }};{{ loop.first }};{{ loop.nextitem }};{{ loop.previtem }};{{ loop.cycle(1, 2) }};{{ loop.changed($v) }};{% if $b %}{% break %}{% endif %};{% if $v %}{% continue %}{% endif %}";
const PRELUDE = `{% import "lib" as lib %}{% set ns = namespace(v=0) %}{% set acc = [] %}{% macro m(p, q=1) %}<{{ p }}{{ q }}{{ x }}>{% endmacro %}{% macro wrap() %}[{{ caller(5) }}]{% endmacro %}{% from "lib" import g as h %}{% macro cell(text, mark="-") %}<{{ mark }}{{ text }}{% endmacro %}{% macro typed(n, t) %}{{ n + 1 }}{{ t | upper }}{% endmacro %}`;
const OTHERS = {
  lib: "{% macro f(p) %}({{ p }}){% endmacro %}{% macro g(p, q='&') %}{{ q }}{{ p }}{% endmacro %}{% macro w() %}<{{ caller() }}{% endmacro %}",
  part: "{{ x }}{{ y }}{% set z = 1 %}{{ z }}",
  base: "{{ y }}{% block b1 %}1{% endblock %}{% block b2 %}{{ z }}{% endblock %}",
};

/** A negative seed tries the syntax, and any other the statements and values. */
export function generateCase(seed: number): Case {
  if (seed < 0) return generateSyntaxCase(seed);
  const { below, pick, some } = random(Math.imul(seed, 0x9e3779b1));
  const one = (forms: string) => pick(forms.split(";"));
  const maybe = (...choices: string[]) => (below(2) ? pick(choices) : "");
  let blocks = 0;
  const body = (depth: number, inLoop: boolean) =>
    [0, ...some(2, () => 0)]
      .map(() =>
        fill(
          inLoop && !below(3) ? one(IN_LOOP) : one(depth > 0 && below(2) ? BLOCKS : STATEMENTS),
          2,
          depth - 1,
          inLoop,
        ),
      )
      .join("");
  const leaves = {
    i: () => pick([...INTS, "i", "j"]),
    k: () => pick(["0", "1", "2", "3", "-1", "-2", "6"]),
    n: () => pick([...FLOATS, ...INTS, "f"]),
    t: () => (below(3) ? JSON.stringify(pick(TEXTS)) : "s"),
    l: () => pick(["xs", "[]", "[1, 'a']"]),
    d: () => "d",
    b: () => pick(["true", "false"]),
    a: () => pick([leaves.v, leaves.v, leaves.i, leaves.t, leaves.n, () => "none"])(),
    v: () => pick(["x", "y", "z"]),
    P: () => pick(["n", "f", "s", "h", "l", "u", "w", "w", "in", "link", "length", "name", "size", "big", "at"]),
    W: () => maybe("-", "0") + maybe("6") + maybe(".2") + pick([..."sssr"]),
    H: () => maybe("<", ">", "*^", "'>") + maybe("6") + maybe(".2") + maybe("s"),
    B: () => `b${++blocks}`,
    F: () => maybe("+", " ", "-", "0", "#") + maybe("9") + maybe(".0", ".2", ".17") + pick([..."efgG"]),
    I: () => maybe("+", "-", "0", "#", "#0") + maybe("9") + maybe(".4") + pick([..."dxXo"]),
    G: () =>
      maybe("<", "*^", "0=") +
      maybe("+", " ") +
      maybe("#", "0") +
      maybe("12") +
      maybe(",", "_") +
      maybe(".0", ".3") +
      maybe(..."efg%"),
    J: () => maybe(">", "0>") + maybe("+") + maybe("#") + maybe("010", "011", "7") + maybe("_") + maybe(..."dxXbo"),
  };
  const fill = (form: string, size: number, depth = 0, inLoop = false): string =>
    form.replace(/\$(\w)/g, (_, kind) => {
      if ("SLC".includes(kind)) return body(depth, kind === "L" || (kind === "S" && inLoop));
      if (kind in FORMS) return `(${size > 0 && below(4) ? fill(one(FORMS[kind]), size - 1) : leaves[kind]()})`;
      return kind === "k" ? `(${leaves.k()})` : leaves[kind]();
    });
  const value = () => pick([pick(INTS), pick(FLOATS), JSON.stringify(pick(TEXTS)), "null", "true", "[1, 2]"]);
  const records = some(
    3,
    () =>
      `{"k": ${JSON.stringify(pick(TEXTS))}, "v": ${value()}, "n": ${pick([...INTS, "2.0", "0.5"])}${maybe(`, "w": ${pick(INTS)}`)}}`,
  );
  const members = () =>
    `"n": ${pick(INTS)}, "f": ${pick(FLOATS)}, "s": ${JSON.stringify(pick(TEXTS))}, "h": "<", "l": [${some(2, value)}], "u": null, "link": ${value()}, "length": ${value()}`;
  const context = `{"i": ${pick(INTS)}, "j": ${pick(INTS)}, "f": ${pick(FLOATS)}, "s": ${JSON.stringify(pick(TEXTS))}, "x": ${value()}, "y": ${value()}, "xs": [${some(4, value)}], "d": {"b": ${value()}, "a": ${value()}, "12": 1}, "rs": [${records}], "o": {${members()}, "in": {${members()}}}}`;
  const main = below(2) ? fill(`{{ $${pick([..."intlba"])} }}`, 3) : body(3, false);
  const options = {
    autoescape: !below(4),
    trimBlocks: !below(3),
    lstripBlocks: !below(3),
    undefined: below(8) ? "jinja" : "strict",
  };
  return { template: (below(12) ? "" : '{% extends "base" %}') + PRELUDE + main, context, options, others: OTHERS };
}

export const withoutPrelude = (template: string) => template.replace(PRELUDE, "");

const SYNTAXES = [
  ["{%", "%}", "{{", "}}", "{#", "#}"],
  ["<%", "%>", "${", "}", "<%#", "%>"],
  ["<?", "?>", "<?=", "?>", "<!--", "-->"],
  ["\\BLOCK{", "}", "\\VAR{", "}", "\\#{", "}"],
  ["[%", "%]", "[[", "]]", "[#", "#]"],
];
const SCRAPS = ["a", "b c", " ", "  ", "\t", "\n", "\n", "\n\n", "\r\n", " \n ", "-", "%", "<", "#", "{{", "5%"];

/** Random delimiters, line statements, white space and `trans`. */
function generateSyntaxCase(seed: number): Case {
  const { below, pick, some } = random(Math.imul(seed, 0x9e3779b1));
  const [tagStart, tagEnd, printStart, printEnd, noteStart, noteEnd] = pick(SYNTAXES);
  const statement = pick([undefined, "#", "%", "//#"]);
  const comment = pick([undefined, "##", "%#"]);
  const sign = (signs = "-+") => (below(3) ? "" : pick([...signs]));
  const text = () => some(3, () => pick(SCRAPS.filter((each) => each !== "{{" || printStart !== "{{"))).join("");
  const print = (code: string) => `${printStart}${sign()} ${code} ${sign("-")}${printEnd}`;
  const tag = (code: string) =>
    statement && below(2)
      ? `\n${pick(["", " ", "\t"])}${statement}${sign()} ${code}${pick(["", " ", "\n"])}\n`
      : `${tagStart}${sign()} ${code} ${sign()}${tagEnd}`;
  const message = () => some(3, () => pick([text(), text(), print("n"), print("s")])).join("");
  const head = () => pick(["", "trimmed", "n", "k=n + 1", "s, n", "n=xs | length, s='<'", "'menu' n", "notrimmed s"]);
  const pieces = (depth: number): string[] => [
    text(),
    print(pick(["s", "[n, {'a': (n)}][0]", "'x\ny' | length", "'a b' | wordwrap(1)"])),
    `${noteStart}${sign()} c\n ${sign()}${noteEnd}`,
    comment ? `${comment} c\n` : text(),
    `${tagStart}${sign()} raw ${sign("-")}${tagEnd}${text()}${print("s")}${tagStart}${sign()} endraw ${sign()}${tagEnd}`,
    tag(`trans ${head()}`) +
      message() +
      (below(2) ? tag(pick(["pluralize", "pluralize n"])) + message() : "") +
      tag("endtrans"),
    depth
      ? tag(pick(["if n", "if n:", "if (n,\n s)"])) + body(depth - 1) + tag("else") + body(depth - 1) + tag("endif")
      : "",
    depth ? tag("for x in xs") + body(depth - 1) + tag("endfor") : "",
  ];
  const body = (depth: number): string => [0, ...some(3, () => 0)].map(() => pick(pieces(depth)) + text()).join("");
  const options = {
    blockStartString: tagStart,
    blockEndString: tagEnd,
    variableStartString: printStart,
    variableEndString: printEnd,
    commentStartString: noteStart,
    commentEndString: noteEnd,
    lineStatementPrefix: statement,
    lineCommentPrefix: comment,
    newlineSequence: pick([undefined, undefined, "\r\n", "\r"]),
    autoescape: !below(3),
    trimBlocks: !below(2),
    lstripBlocks: !below(2),
    keepTrailingNewline: !below(4),
  };
  return { template: body(1), context: `{"n": ${below(3)}, "s": "<s>", "xs": [1, 2]}`, options, others: {} };
}
