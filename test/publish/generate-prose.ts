// Random manuals: AsciiDoc's blocks, lists, titles, anchors and includes, with generated tables among them.
import { random } from "../random.js";
import { device } from "../support.js";

const CODE = `outside1 < &
// tag::a[]
  inA
  // tag::b[]
    inB
  // end::b[]
  afterB
// end::a[]
outside2
// tag::c[]
inC
// end::c[]
`;
const PICKS = [
  "",
  "tags=**",
  "tags=*",
  "tag=a",
  "tag=!b",
  "tags=a;!b",
  "tags=**;!*",
  "tags=a;!*",
  "tags=*;!b",
  "tags=!*",
];
PICKS.push("tags=!**;!b", "tags=b;c", "tags=!*;c", "lines=2..4", "lines=1;9..", 'lines="3,5..-1"', "tag=b,indent=0");

/** Words that mean something to Typst, and nothing to AsciiDoc. */
const ODD = ["#let", "$x$", "@at", "a\\b", "[x]", "(y)", "=", "/*", "1.", "<z", "a;b", '"q"', "~", "Größe"];

class Writer {
  count = 0;
  anchors = [];
  files = {};
  tables = 0;

  constructor(seed) {
    Object.assign(this, random(seed));
  }

  word = () => `w${++this.count}`;

  inline = () => {
    const word = this.word();
    const forms = [
      () => word,
      () => word,
      () => `*${word}*`,
      () => `\`${word}\``,
      () => `_${word}_`,
      () => `${word} ${this.pick(ODD)} ${this.word()}`,
      () => `${word}^${this.word()}^`,
      () => `[.red]#${word}#`,
      () => `https://example.com/${word}[${this.word()}]`,
      () => `${word} -- (C) ${this.word()}`,
      () => `<<tab-timer-ctrl,${word}>>`,
      () => `${word} <<tab-timer-count>>`,
      () => (this.anchors.length ? `<<${this.pick(this.anchors)},${word}>>` : word),
      () => `+image:${word}.png[]+`,
      () => `((${word}))`,
    ];
    return this.pick(forms)();
  };

  text = () => [this.word(), ...this.some(3, this.inline)].join(" ");

  head() {
    const title = this.below(3) ? "" : `.${this.word()} \`${this.word()}\`\n`;
    if (this.below(4)) return title;
    const id = `id-${this.word()}`;
    this.anchors.push(id);
    return `[[${id}]]\n${title}`;
  }

  table() {
    const title = this.pick(["none", `"${this.word()} *${this.word()}*"`]);
    return `{{ Table(${title}, ["${this.word()}", "${this.word()}"], [["${this.word()}", "_${this.word()}_"]]) }}`;
  }

  list(depth) {
    const mark = this.pick([".", "*"]);
    const item = (level) => {
      const more = depth < 2 && !this.below(5) ? `\n+\n${this.pick([this.listing, this.text])(depth + 1)}` : "";
      return `${mark.repeat(level)} ${this.text()}${more}`;
    };
    return Array.from({ length: 1 + this.below(5) }, (_, at) => item(at + 1)).join("\n");
  }

  listing = () => {
    const fence = this.pick(["----", "-----", "...."]);
    const style = this.pick(["", "[source,c]\n", "[source]\n", "[source,nonsense]\n", "[subs=+quotes]\n"]);
    const lines = [
      () => `int ${this.word()} = a < b && *c*;`,
      () => `include::code.c[${this.pick(PICKS)}]`,
      () => `image::${this.word()}.png[]`,
      () => "\\include::none.adoc[]",
      () => "====x",
      () => this.table(),
    ];
    const body = [this.word(), ...this.some(3, () => this.pick(lines)())].join("\n");
    if (this.below(4) || fence === "....") return `${this.head()}${style}${fence}\n${body}\n${fence}`;
    return `${this.head()}[source,c]\n${fence}\n${this.word()}(); // <1>\n${this.word()}; <2>\n${fence}\n<1> ${this.text()}\n<2> ${this.text()}`;
  };

  compound(depth) {
    const [style, mark] = this.pick([
      ["", "="],
      ["[NOTE]\n", "="],
      ["[%collapsible]\n", "="],
      ["", "*"],
      [`[quote,${this.word()}]\n`, "_"],
    ]);
    const fence = mark.repeat(4 + depth);
    return `${this.head()}${style}${fence}\n${this.blocks(depth + 1, 3)}\n\n${fence}`;
  }

  included(depth) {
    const name = `parts/${this.word()}.adoc`;
    this.files[`t/${name}`] = `${this.text()}\n\n----\ninclude::../code.c[${this.pick(PICKS)}]\n----\n`;
    return `include::${name}[${depth ? "" : this.pick(["", "lines=1"])}]`;
  }

  block(depth) {
    const forms = [
      () => `${this.head()}${this.text()}\n${this.text()}`,
      () => `${this.text()} +\n${this.text()}`,
      () => `TIP: ${this.text()}`,
      () => `${this.head()}${this.list(depth)}\n\n//`,
      () =>
        `${this.pick(["", "[horizontal]\n", "[qanda]\n"])}${this.word()}:: ${this.text()}\n${this.word()}::\n${this.text()}\n\n//`,
      this.listing,
      () => this.table(),
      () => `${this.text()}\n${this.table()}`,
      () => `[.${this.word()}]${this.table()}`,
      () => `* ${this.text()}\n${this.table()}`,
      () => `////\n${this.table()}\n////`,
      () => `ifdef::absent[]\n${this.table()}\nendif::[]`,
      () =>
        `${this.head()}|===\n|${this.word()} |${this.word()}\n\n|${this.text()} a|* ${this.word()}\n2+|${this.text()}\n|===`,
      () => `[verse,${this.word()}]\n____\n${this.text()}\n${this.text()}\n____`,
      () => `[discrete]\n=== ${this.word()}`,
      () => `${this.head()}image::pixel.svg[${this.word()}]`,
      () => this.pick(["'''", "<<<"]),
      () => this.included(depth),
      () => (depth < 2 ? this.compound(depth) : this.text()),
      () => (depth < 2 ? this.compound(depth) : this.text()),
    ];
    return this.pick(forms)();
  }

  blocks(depth, most) {
    return [this.block(depth), ...this.some(most, () => this.block(depth))].join("\n\n");
  }
}

const DESIGN = {
  components: [
    device("Timer", 0x4000_0000, [
      ["run", 0, 1, "ctrl", { description: "Starts #it $now @once." }],
      ["mode", 4, 2, "ctrl", { resetValue: 2 }],
      ["ticks", 32, 32, "count", { description: "Two\nlines." }],
    ]),
  ],
};

/** The files of a manual whose section is `Top`, in the folder `t`, and whose design is `design`. */
export function randomManual(seed) {
  const writer = new Writer(seed);
  const chapter = () =>
    `== ${writer.word()}\n\n${writer.blocks(0, 5)}\n\n=== ${writer.word()}\n\n${writer.blocks(0, 5)}\n\n`;
  const registers =
    "{% set map = RegisterMap(scope.design.components[0]) %}{{ map.table(links=true) }}{{ map.all_fields() }}";
  const top = `= Title\n:sectnums:\n:xrefstyle: short\n\n${chapter()}${registers}${writer.blocks(0, 2)}\n\n${chapter()}`;
  const pixel = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>';
  return { design: DESIGN, "t/Top.jinja2": top, "t/code.c": CODE, "t/pixel.svg": pixel, ...writer.files };
}
