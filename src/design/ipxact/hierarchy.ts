// The tree of an IP-XACT system's instances, each with its own values, and the links between their bus interfaces.
import type { Report } from "../reading-report.js";
import type { XmlNode } from "../xml/node.js";
import { withDefinitions } from "./definitions.js";
import { named } from "./ipxact-wording.js";
import { type GivenValue, Parameters } from "./parameters.js";
import { type IpxactFile, type IpxactLibrary, vlnvIn } from "./vlnv-library.js";

const MAX_DEPTH = 64;
const MAX_INSTANCES = 20_000;

export interface Endpoint {
  readonly instance: ComponentInstance;
  readonly bus: string;
}

/** For each bus interface of an instance, by its name. */
type Connections = Map<string, Endpoint[]>;

export interface ComponentInstance {
  /** The names of the instances down to it; none for the top. */
  readonly path: readonly string[];
  /** Its component; a design, if that is the top. */
  readonly root: XmlNode;
  readonly parameters: Parameters;
  readonly children: ComponentInstance[];
  /** To its neighbours, to the interfaces of its parent, and to those of its children. */
  readonly links: { readonly beside: Connections; readonly up: Connections; readonly down: Connections };
}

function link(kind: keyof ComponentInstance["links"], from: Endpoint, to: Endpoint): void {
  const links = from.instance.links[kind];
  links.set(from.bus, [...(links.get(from.bus) ?? []), to]);
}

/** The values that an element gives, which are worked out among its own file's parameters. */
function givenBy(holders: readonly (XmlNode | undefined)[], parameters: Parameters): Map<string, GivenValue> {
  const nodes = holders.flatMap((holder) => holder?.all("configurableElementValues", "configurableElementValue") ?? []);
  return new Map(nodes.map((node) => [node.attributes.referenceId ?? "", { node, parameters }]));
}

interface References {
  readonly design?: XmlNode;
  readonly configuration?: XmlNode;
}

/** What a view says of the design inside a component, in any release of the standard. */
function referencesOf(root: XmlNode, view: XmlNode): References {
  const instantiation = (kind: string): XmlNode | undefined =>
    view.has(`${kind}Ref`) ? named(root.all("model", "instantiations", kind), view.value(`${kind}Ref`)) : undefined;
  return {
    design: instantiation("designInstantiation")?.child("designRef") ?? view.child("hierarchyRef"),
    configuration: instantiation("designConfigurationInstantiation")?.child("designConfigurationRef"),
  };
}

/** The chosen view's design or, if that has none, any view's: a flat view only hides how the component is made. */
function chooseReferences({ root, parameters }: ComponentInstance, chosen: string | undefined): References {
  const views = parameters.present(root, "model", "views", "view");
  const chosenFirst = [...views.filter((view) => view.value("name") === chosen), ...views];
  for (const view of chosenFirst) {
    const references = referencesOf(root, view);
    if (references.design || references.configuration) return references;
  }
  return { design: root.all("model", "instantiations", "designInstantiation", "designRef")[0] };
}

/** A design, and the configuration that chooses a view of each of its instances. */
interface Inside {
  readonly design: IpxactFile;
  readonly given: ReadonlyMap<string, GivenValue>;
  readonly configuration?: XmlNode;
}

export class Hierarchy {
  #count = 0;

  constructor(readonly library: IpxactLibrary) {}

  async #insideOfFile(file: IpxactFile, given: ReadonlyMap<string, GivenValue>): Promise<Inside | undefined> {
    if (file.root.name === "design") return { design: file, given };
    const reference = file.root.child("designRef");
    if (!reference) return undefined;
    const design = await this.library.find(reference, file.report, "its instances are not read");
    return design && { design, given, configuration: file.root };
  }

  async #insideOf(instance: ComponentInstance, chosen: string | undefined): Promise<Inside | undefined> {
    const { parameters } = instance;
    const { report } = parameters;
    const { design, configuration } = chooseReferences(instance, chosen);
    const reference = design ?? configuration;
    if (!reference) return undefined;
    const file = await this.library.find(reference, report, "its instances are not read");
    if (!file) return undefined;
    const inside = await this.#insideOfFile(file, givenBy([design], parameters));
    if (!inside || !design || !configuration) return inside;
    const configured = await this.library.find(configuration, report, "the first view of each instance is taken");
    return configured ? { ...inside, configuration: configured.root } : inside;
  }

  #connect(parent: ComponentInstance, design: XmlNode, parameters: Parameters): void {
    const byName = new Map(parent.children.map((child) => [child.path.at(-1), child]));
    const endpointsIn = (owner: XmlNode, tag: string): Endpoint[] =>
      parameters.present(owner, tag).flatMap(({ attributes }) => {
        const instance = byName.get(attributes.componentRef ?? attributes.componentInstanceRef);
        return instance ? { instance, bus: attributes.busRef ?? "" } : [];
      });
    const connections = [
      ...parameters.present(design, "interconnections", "interconnection"),
      ...design.all("hierConnections", "hierConnection"),
    ];
    for (const connection of connections) {
      const inner = ["activeInterface", "interface"].flatMap((tag) => endpointsIn(connection, tag));
      const outer = [
        connection.attributes.interfaceRef,
        ...connection.all("hierInterface").map(({ attributes }) => attributes.busRef),
      ];
      for (const endpoint of inner) {
        for (const other of inner) if (other !== endpoint) link("beside", endpoint, other);
        for (const bus of outer.filter((name) => name !== undefined)) {
          link("up", endpoint, { instance: parent, bus });
          link("down", { instance: parent, bus }, endpoint);
        }
      }
    }
  }

  #checkRoom(node: XmlNode, report: Report, above: readonly string[], vlnv: string): void {
    if (above.includes(vlnv)) throw report.fault(node, `"${vlnv}" is inside itself`);
    if (above.length > MAX_DEPTH) throw report.fault(node, `designs are nested past the limit of ${MAX_DEPTH}`);
    this.#count++;
    if (this.#count > MAX_INSTANCES)
      throw report.fault(node, `the system is past the limit of ${MAX_INSTANCES} instances`);
  }

  async #fill(
    parent: ComponentInstance,
    { design, given, configuration }: Inside,
    above: readonly string[],
  ): Promise<void> {
    const { root, report } = design;
    const parameters = root === parent.root ? parent.parameters : new Parameters(root, report, given);
    for (const node of parameters.present(root, "componentInstances", "componentInstance")) {
      const name = node.value("instanceName") ?? "";
      const reference = node.child("componentRef");
      if (!reference) continue;
      const file = await this.library.find(reference, report, `the instance "${name}" is left out`);
      if (!file) continue;
      this.#checkRoom(node, report, above, vlnvIn(reference));
      const chosen = configuration?.all("viewConfiguration").find((each) => each.value("instanceName") === name);
      const view = chosen?.child("view")?.attributes.viewRef ?? chosen?.value("viewName");
      const child = await this.#instance(file, [...parent.path, name], givenBy([node, reference], parameters));
      const inside = await this.#insideOf(child, view);
      if (inside) await this.#fill(child, inside, [...above, vlnvIn(reference)]);
      parent.children.push(child);
    }
    this.#connect(parent, root, parameters);
  }

  async #instance(
    file: IpxactFile,
    path: readonly string[],
    given: ReadonlyMap<string, GivenValue>,
  ): Promise<ComponentInstance> {
    const root = await withDefinitions(file, this.library);
    const links = { beside: new Map(), up: new Map(), down: new Map() };
    return { path, root, parameters: new Parameters(root, file.report, given), children: [], links };
  }

  /** The file is a component, a design or a design's configuration. */
  async top(file: IpxactFile, given: ReadonlyMap<string, GivenValue>): Promise<ComponentInstance> {
    const own = file.root.name === "component" ? undefined : await this.#insideOfFile(file, given);
    const top = await this.#instance(own?.design ?? file, [], given);
    const inside = own ?? (await this.#insideOf(top, undefined));
    if (inside) await this.#fill(top, inside, []);
    return top;
  }
}
