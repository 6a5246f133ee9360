// What a component is called, how it is described, and its properties as templates see them.
import { int } from "../../../runtime/jinja/values.js";
import type { Element } from "../../../runtime/model/design-model.js";
import type { MarkedLines } from "../../../runtime/tables/marked-lines.js";
import { type Wording, wordingOf } from "../descriptions.js";
import type { Report } from "../reading-report.js";
import type { Properties, RdlInstance, RdlValue } from "./elaborated.js";
import { type DescribedSubject, plainText } from "./format-code.js";

export function plainValue(value: RdlValue): unknown {
  if (typeof value !== "object") return value;
  switch (value.kind) {
    case "bits":
      return int(value.value);
    case "word":
      return value.word;
    case "reference":
      return value.path;
    case "member":
    case "enum":
      return value.name;
    case "array":
      return value.items.map(plainValue);
    case "struct":
      return Object.fromEntries(Array.from(value.members, ([name, member]) => [name, plainValue(member)]));
  }
}

/** All but the name and the description. */
export function plainProperties(properties: Properties, into: Element = {}): Element {
  for (const [name, value] of properties)
    if (name !== "name" && name !== "desc" && name !== "__proto__") into[name] = plainValue(value);
  return into;
}

export class Describer {
  readonly marked: MarkedLines = new Map();

  /** `readProse` is for descriptions. Names are always RDLFormatCode. */
  constructor(
    readonly report: Report,
    readonly readProse = plainText,
  ) {}

  description(written: RdlValue | undefined, at: number, subject: DescribedSubject = {}): string {
    if (typeof written === "string" && this.readProse !== plainText && /!\[[^\]]*\]\(/.test(written))
      this.report.warn("unsupported", { where: at }, "a picture in a description is shown as its text");
    return this.text(written, at, subject, this.readProse);
  }

  text(written: RdlValue | undefined, at: number, subject: DescribedSubject = {}, read = plainText): string {
    if (typeof written !== "string") return "";
    if (written.includes("[img]"))
      this.report.warn("unsupported", { where: at }, "an [img] in a description is shown as its file's name");
    return read(written, subject, this.marked);
  }

  /** `index` and `parentIndex` are what the tags for those give. */
  wording({ name, at, component: { properties } }: RdlInstance, index = "", parentIndex = ""): Wording {
    const subject = { instname: name, index, index_parent: parentIndex, name };
    const title = this.text(properties.get("name"), at, subject).replaceAll("\n", " ");
    if (title) subject.name = title;
    const description = this.description(properties.get("desc"), at, subject);
    const wording = wordingOf(name, title, description);
    // A title that looks like an identifier is a title all the same.
    return wording.note ? { description, title } : wording;
  }
}
