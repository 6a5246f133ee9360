// The registers of an IP-XACT address block.
import type { Int } from "../../../runtime/jinja/values.js";
import type { View } from "../../../runtime/model/design-model.js";
import { unlessEmpty } from "../../../runtime/model/registers/details.js";
import { unitsIn } from "../../../runtime/model/registers/entry.js";
import { notesFrom, settleBehaviour } from "../behaviour.js";
import type { Level } from "../declared-arrays.js";
import { type Declaration, wholeFieldName } from "../declared-registers.js";
import type { XmlNode } from "../xml/node.js";
import { fieldsFrom, resetFrom } from "./ipxact-fields.js";
import { descriptionOf, isDefinedElsewhere, modesOf, nameOf, wordsOn } from "./ipxact-wording.js";
import { levelOf, required } from "./levels.js";
import type { Parameters } from "./parameters.js";
import { type Access, accessOf } from "./policies.js";

/** An address block or a register file, as its members see it. */
export interface IpxactScope {
  readonly parameters: Parameters;
  readonly levels: readonly Level[];
  readonly access: Access;
  /** Of a register that gives no size. */
  readonly width: Int;
  readonly unitBits: number;
}

function viewOf(alternate: XmlNode): View | undefined {
  const groups = alternate.all("alternateGroups", "alternateGroup").map(({ text }) => text);
  const name = groups.join(" or ") || modesOf(alternate);
  if (!name) return undefined;
  return { kind: groups.length ? "alternate group" : "mode", name, description: "", alternateOf: "" };
}

/** `main` is the register that this one is an alternate of. */
function declare(node: XmlNode, level: Level, size: number, scope: IpxactScope, main?: Level): Declaration {
  const { parameters } = scope;
  const access = accessOf(node, scope.access);
  const { description, title, note } = wordsOn(node);
  const whole = { where: node.where, name: wholeFieldName(level.name), description: "", lsb: 0, width: size };
  const fields = node.child("field")
    ? parameters.present(node, "field").flatMap((field) => fieldsFrom(field, access, parameters))
    : [{ ...whole, ...settleBehaviour(access, {}, { volatile: access.volatile || undefined }) }];
  return {
    where: node.where,
    levels: [...scope.levels, level],
    description,
    size,
    ...resetFrom(node.child("reset"), size, parameters),
    fields,
    details: unlessEmpty({
      title,
      alternateOf: main?.name,
      typeName: node.value("typeIdentifier"),
      view: main && viewOf(node),
      notes: notesFrom(note, ...(access.notes ?? [])),
    }),
  };
}

function registerFrom(node: XmlNode, scope: IpxactScope): Declaration[] {
  const { parameters } = scope;
  const { report } = parameters;
  const size = report.checkBits(node, parameters.number(node.child("size")) || scope.width);
  const offset = required(node, "addressOffset", parameters);
  const level = levelOf(node, offset, unitsIn(size, scope.unitBits), parameters);
  const alternates = parameters.present(node, "alternateRegisters", "alternateRegister").map((alternate) => {
    const name = nameOf(alternate, report) + "[%s]".repeat(level.axes.length);
    const access = accessOf(node, scope.access);
    return declare(alternate, { ...level, name }, size, { ...scope, access }, level);
  });
  return [declare(node, level, size, scope), ...alternates];
}

export function registersIn(owner: XmlNode, scope: IpxactScope): Declaration[] {
  const { parameters } = scope;
  parameters.report.checkDepth(owner, scope.levels.length);
  return parameters.present(owner).flatMap((node) => {
    if (node.name !== "register" && node.name !== "registerFile") return [];
    if (isDefinedElsewhere(node, parameters.report)) return [];
    if (node.name === "register") return registerFrom(node, scope);
    const range = node.child("dim") || node.child("array") ? required(node, "range", parameters) : 0;
    const level = levelOf(node, required(node, "addressOffset", parameters), range, parameters);
    const description = descriptionOf(node);
    const cluster = { description, size: range || undefined, typeName: node.value("typeIdentifier") };
    const levels = [...scope.levels, { ...level, description, cluster }];
    return registersIn(node, { ...scope, levels, access: accessOf(node, scope.access) });
  });
}
