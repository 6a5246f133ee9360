// SystemRDL 2.0 files as a design.
import { Fault } from "../../../runtime/jinja/fault.js";
import { didYouMean } from "../../../runtime/jinja/suggest.js";
import type { Element } from "../../../runtime/model/design-model.js";
import { keepMarkedLines } from "../../../runtime/tables/marked-lines.js";
import type { Reader } from "../../files/reader.js";
import type { DesignOptions } from "../design-options.js";
import type { Report } from "../reading-report.js";
import { Elaborator, type ParameterValue } from "./elaborator.js";
import { placeTop } from "./placement.js";
import { preprocess } from "./preprocessor.js";
import { DeviceList } from "./rdl-devices.js";
import { evaluate } from "./rdl-expressions.js";
import { parseExpression, parseRdl } from "./rdl-grammar.js";
import { type ComponentType, RdlScope } from "./rdl-scope.js";
import { Describer } from "./rdl-wording.js";

/** From here on, the tokens and trees that are held make a small nursery slow. */
const LARGE = 1 << 18;

function topOf({ maps }: Elaborator, name: string | undefined): ComponentType {
  const names = maps.map(({ definition }) => definition.name?.text ?? "");
  const top = name === undefined ? maps.at(-1) : maps[names.indexOf(name)];
  if (top) return top;
  if (name === undefined) throw new Fault("this file defines no addrmap");
  throw new Fault(`there is no addrmap "${name}"${didYouMean(name, names)}`);
}

/** Each is an expression, but a string needs no quotes. */
function argumentsFor({ definition, scope }: ComponentType, given: ReadonlyMap<string, string>): ParameterValue[] {
  return Array.from(given, ([name, text]) => {
    const declared = definition.parameters.find((parameter) => parameter.name.text === name);
    const at = declared?.name.at ?? definition.at;
    const word = { text: name, at };
    const isString = declared?.type.name.text === "string" && !declared.type.isArray;
    if (!declared || (isString && !text.startsWith('"'))) return { name: word, value: text };
    const refuse = (_: number, reason: string): Fault => scope.refuse(at, `the value ${text} for ${name}: ${reason}`);
    // Every name of the file is declared before such a place.
    const padded = " ".repeat(definition.at) + text;
    const expression = parseExpression(padded, definition.at, refuse);
    return { name: word, value: evaluate(expression, new RdlScope(scope, refuse)) };
  });
}

export async function readSystemRdl(
  files: readonly string[],
  reader: Reader,
  report: Report,
  options: DesignOptions,
): Promise<Element> {
  const source = preprocess(files, reader, options);
  if (source.text.length > LARGE) reader.foundLarge?.();
  report.findings.locate = (where) => (typeof where === "number" ? source.placeOf(where) : undefined);
  const statements = parseRdl(source);
  const elaborator = new Elaborator(statements, source.fault, report);
  const type = topOf(elaborator, options.top);
  const { text: name = "", at = 0 } = type.definition.name ?? {};
  const given = argumentsFor(type, options.parameters ?? new Map());
  const component = elaborator.instantiate(type, given, at);
  const placed = placeTop({ name, at, component, counts: [] }, report);
  const markdown = options.markdown ? await import("./markdown-text.js") : undefined;
  const describer = new Describer(report, markdown?.markdownText);
  const list = new DeviceList(describer);
  list.add(placed, { name, base: 0, maps: [] }, "");
  list.settleTitles();
  const title = describer.text(component.properties.get("name"), at, { instname: name }).replaceAll("\n", " ");
  // If the top has registers, its own chapter describes it.
  const description =
    list.devices[0]?.name === name
      ? ""
      : describer.description(component.properties.get("desc"), at, { instname: name, name: title });
  const design = {
    name,
    ...(title && { documentationName: title }),
    description,
    components: list.devices,
    _types: ["Chip"],
  };
  keepMarkedLines(design, describer.marked);
  return design;
}
