// Writes out the parts of a 2022 component that other files define.
import { BuiltNode, type XmlNode } from "../xml/node.js";
import { named } from "./ipxact-wording.js";
import type { IpxactFile, IpxactLibrary } from "./vlnv-library.js";

const MAX_DEPTH = 32;
/** The kind of definition that a reference names, where the reference's own name does not say. */
const KINDS: Readonly<Record<string, string | undefined>> = { remapDefinitionRef: "memoryRemapDefinition" };

/** A file of definitions, and the others that it refers to by some name. */
interface TypeDefinitions {
  readonly root: XmlNode;
  readonly others: Map<string, TypeDefinitions>;
}

class Expansion {
  /** The parameters of each file of definitions, with the values that they are given. */
  readonly parameters: (readonly [parameter: XmlNode, value: XmlNode | undefined])[] = [];

  constructor(readonly library: IpxactLibrary) {}

  async load({ root, report }: IpxactFile, depth: number): Promise<TypeDefinitions> {
    const others = new Map<string, TypeDefinitions>();
    const externals = [
      ...root.all("typeDefinitions", "externalTypeDefinitions"),
      ...root.all("externalTypeDefinitions"),
    ];
    for (const external of externals) {
      const reference = external.child("typeDefinitionsRef");
      if (depth > MAX_DEPTH) throw report.fault(external, `definitions refer to others past the limit of ${MAX_DEPTH}`);
      if (!reference) continue;
      const found = await this.library.find(reference, report, "what it defines is left out");
      if (!found) continue;
      const values = reference.all("configurableElementValues", "configurableElementValue");
      for (const parameter of found.root.all("parameters", "parameter")) {
        const given = values.find(({ attributes }) => attributes.referenceId === parameter.attributes.parameterId);
        this.parameters.push([parameter, given]);
      }
      others.set(external.value("name") ?? "", await this.load(found, depth + 1));
    }
    return { root, others };
  }

  /** What another file gives is at the place of the reference, `at`. */
  copy(node: XmlNode, parent: BuiltNode | undefined, known: TypeDefinitions, at?: XmlNode): BuiltNode {
    const made = new BuiltNode(node.name, parent, node.attributes, (at ?? node).where);
    made.text = node.text;
    this.#fill(made, node, known, at);
    return made;
  }

  #fill(
    made: BuiltNode,
    node: XmlNode,
    known: TypeDefinitions,
    at?: XmlNode,
    isWanted = (_: XmlNode): boolean => true,
  ): void {
    for (const child of node.children.filter(isWanted)) {
      const owner = child.name.endsWith("DefinitionRef")
        ? known.others.get(child.attributes.typeDefinitions ?? "")
        : undefined;
      const kind = KINDS[child.name] ?? child.name.slice(0, -"Ref".length);
      const definition = owner && named(owner.root.all(`${kind}s`, kind), child.text);
      // An element's own name and description win over its definition's.
      const isNew = ({ name }: XmlNode): boolean =>
        name !== "name" && !node.has(name) && !(name === "width" && kind === "enumerationDefinition");
      if (owner && definition) this.#fill(made, definition, owner, at ?? child, isNew);
      else this.copy(child, made, known, at);
    }
  }
}

/** A reference that leads nowhere stays, and is told of when the component is read. */
export async function withDefinitions(file: IpxactFile, library: IpxactLibrary): Promise<XmlNode> {
  if (!file.root.all("typeDefinitions", "externalTypeDefinitions").length) return file.root;
  const expansion = new Expansion(library);
  const known = await expansion.load(file, 0);
  const root = expansion.copy(file.root, undefined, known);
  const holder = new BuiltNode("parameters", root.child("typeDefinitions"));
  const values = new Map<string | undefined, string | undefined>();
  for (const [parameter, given] of expansion.parameters) {
    const copy = expansion.copy(parameter, holder, known, file.root);
    const value = copy.child("value");
    if (value && given) value.text = given.text;
    const { parameterId } = parameter.attributes;
    if (values.has(parameterId) && values.get(parameterId) !== value?.text)
      throw file.report.fault(
        file.root,
        `its definitions give the parameter "${parameter.value("name")}" two values, which is not supported`,
      );
    values.set(parameterId, value?.text);
  }
  return root;
}
