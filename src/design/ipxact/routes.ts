// Follows the bus interfaces, bridges and channels from each master, to find where each memory map is.
import type { XmlNode } from "../xml/node.js";
import type { ComponentInstance, Endpoint } from "./hierarchy.js";
import { named } from "./ipxact-wording.js";
import { unitBitsOf } from "./memory-maps.js";

const MAX_STEPS = 1_000_000;

/** Where a master sees something. */
export interface Route {
  /** The master's address space. */
  readonly space: string;
  /** From its address 0, in bits, since each space and map may count its own units. */
  readonly bits: bigint;
  /** How much a channel lets through from there, in bits. */
  readonly window?: bigint;
}

/** For each memory map of an instance, every way to it, the best first. */
export type Routes = Map<ComponentInstance, Map<XmlNode, Route[]>>;

const BRIDGE_TAGS: ReadonlySet<string> = new Set(["bridge", "transparentBridge"]);

const MODES = {
  master: ["master", "initiator"],
  slave: ["slave", "target"],
  mirroredMaster: ["mirroredMaster", "mirroredInitiator"],
  mirroredSlave: ["mirroredSlave", "mirroredTarget"],
};

const modeOf = (bus: XmlNode | undefined, mode: keyof typeof MODES): XmlNode | undefined =>
  MODES[mode].map((tag) => bus?.child(tag)).find(Boolean);
const masterIn = ({ attributes }: XmlNode): string => attributes.masterRef ?? attributes.initiatorRef ?? "";
const busesOf = ({ root, parameters }: ComponentInstance): XmlNode[] =>
  parameters.present(root, "busInterfaces", "busInterface");
const busOf = ({ instance, bus }: Endpoint): XmlNode | undefined => named(busesOf(instance), bus);
const subspacesIn = (owner: XmlNode): XmlNode[] => [
  ...owner.all("subspaceMap"),
  ...owner.all("bank").flatMap(subspacesIn),
];

export function allInstances(instance: ComponentInstance): ComponentInstance[] {
  return [instance, ...instance.children.flatMap(allInstances)];
}

/** The address space behind a master, if it has one. */
function spaceOf(master: Endpoint): { readonly reference: XmlNode; readonly space: XmlNode } | undefined {
  const reference = modeOf(busOf(master), "master")?.child("addressSpaceRef");
  const space = named(master.instance.root.all("addressSpaces", "addressSpace"), reference?.attributes.addressSpaceRef);
  return reference && space && { reference, space };
}

/** Where a master's bus starts in its address space, in bits. */
function baseOf(master: Endpoint): bigint {
  const { parameters } = master.instance;
  const found = spaceOf(master);
  if (!found) return 0n;
  const base = parameters.signed(found.reference.child("baseAddress")) ?? 0;
  return BigInt(base) * BigInt(unitBitsOf(found.space, parameters));
}

/** Where the segment that a `subspaceMap` shows starts in its master's address space, in bits. */
function segmentStartOf(master: Endpoint, subspace: XmlNode): bigint {
  const { parameters } = master.instance;
  const space = spaceOf(master)?.space;
  if (!space) return 0n;
  const segment = named(space.all("segments", "segment"), subspace.attributes.segmentRef ?? "");
  if (!segment) return 0n;
  const offset = parameters.number(segment.child("addressOffset")) ?? 0;
  return BigInt(offset) * BigInt(unitBitsOf(space, parameters));
}

/** The masters that only pass on what one of the component's slaves has taken in. */
function bridgedIn(instance: ComponentInstance): string[] {
  const bridges = busesOf(instance).flatMap((bus) => modeOf(bus, "slave")?.childrenNamed(BRIDGE_TAGS) ?? []);
  const subspaces = instance.root.all("memoryMaps", "memoryMap").flatMap(subspacesIn);
  return [...bridges, ...subspaces].map(masterIn);
}

/** The masters at which a way through the buses starts. */
function mastersOf(instance: ComponentInstance): Endpoint[] {
  const bridged = bridgedIn(instance);
  return busesOf(instance)
    .filter((bus) => modeOf(bus, "master"))
    .map((bus) => bus.value("name") ?? "")
    .filter((bus) => !bridged.includes(bus) && !instance.links.down.has(bus))
    .map((bus) => ({ instance, bus }));
}

const spaceName = ({ path, root }: ComponentInstance, own: string | undefined): string =>
  [path.join(".") || root.value("name"), own].join(".");

class RouteWalk {
  readonly routes: Routes = new Map();
  /** The maps of components whose insides have been reached through the same interface, and say it better. */
  readonly replaced = new Set<XmlNode>();
  /** The interfaces on the way so far. Buses may form a ring. */
  readonly #open: Endpoint[] = [];
  #steps = 0;
  #found = 0;

  place(instance: ComponentInstance, map: XmlNode, route: Route): void {
    const maps = this.routes.get(instance) ?? new Map<XmlNode, Route[]>();
    const earlier = maps.get(map) ?? [];
    maps.set(map, [...earlier, route]);
    this.routes.set(instance, maps);
    this.#found++;
  }

  /** Out of an interface, to whatever it is joined to. */
  send(from: Endpoint, route: Route): void {
    const { instance, bus } = from;
    if (this.#open.some((each) => each.instance === instance && each.bus === bus)) return;
    this.#steps++;
    if (this.#steps > MAX_STEPS) {
      const { report } = instance.parameters;
      throw report.fault(instance.root, `the routes through the buses are past the limit of ${MAX_STEPS}`);
    }
    this.#open.push(from);
    for (const other of instance.links.beside.get(bus) ?? []) this.receive(other, route);
    for (const outer of instance.links.up.get(bus) ?? []) this.send(outer, route);
    this.#open.pop();
  }

  #throughSubspace({ instance }: Endpoint, map: XmlNode, subspace: XmlNode, route: Route): void {
    const { parameters } = instance;
    const master = { instance, bus: masterIn(subspace) };
    const base = parameters.number(subspace.child("baseAddress"));
    // One in a bank has no address of its own, so what is behind it stays unplaced, and is told of.
    if (base === undefined) return;
    const segmentStart = segmentStartOf(master, subspace);
    const subspaceStart = BigInt(base) * BigInt(unitBitsOf(map, parameters));
    const bits = route.bits + subspaceStart - segmentStart + baseOf(master);
    this.send(master, { space: route.space, bits });
  }

  #throughSlave(endpoint: Endpoint, slave: XmlNode, map: XmlNode | undefined, route: Route): void {
    const { instance } = endpoint;
    if (map) {
      this.place(instance, map, route);
      for (const subspace of subspacesIn(map)) this.#throughSubspace(endpoint, map, subspace, route);
    }
    const transparent = [
      ...slave.all("transparentBridge"),
      ...slave.all("bridge").filter(({ attributes }) => attributes.opaque !== "true"),
    ];
    for (const bridge of transparent) {
      const master = { instance, bus: masterIn(bridge) };
      this.send(master, { space: route.space, bits: route.bits + baseOf(master) });
    }
  }

  /** Out of one of a channel's interfaces, if it is a mirrored slave. */
  #leaveChannel(exit: Endpoint, route: Route): void {
    const { parameters } = exit.instance;
    const node = busOf(exit);
    const mirror = modeOf(node, "mirroredSlave");
    if (!node || !mirror) return;
    const unit = BigInt(parameters.number(node.child("bitsInLau")) ?? 8);
    const remaps = [
      ...mirror.all("baseAddresses", "remapAddress"),
      ...mirror.all("baseAddresses", "remapAddresses", "remapAddress"),
    ];
    const usual = remaps.find((each) => !each.attributes.state && !each.parent?.has("modeRef")) ?? remaps[0];
    if (remaps.length > 1)
      parameters.report.warn(
        "unsupported",
        usual,
        "it has another address in another state, which is not shown",
        exit.bus,
      );
    const range = parameters.number(mirror.all("baseAddresses", "range")[0]);
    const window = range ? BigInt(range) * unit : undefined;
    const bits = route.bits + BigInt(parameters.number(usual) ?? 0) * unit;
    this.send(exit, { space: route.space, bits, window });
  }

  #throughChannels({ instance, bus }: Endpoint, route: Route): void {
    const { root, parameters } = instance;
    const channels = parameters
      .present(root, "channels", "channel")
      .map((channel) => channel.all("busInterfaceRef").map((each) => each.value("localName") ?? each.text));
    const joined = channels.filter((names) => names.includes(bus)).flat();
    for (const name of joined) this.#leaveChannel({ instance, bus: name }, route);
  }

  /** Into an interface. */
  receive(endpoint: Endpoint, route: Route): void {
    const { instance, bus } = endpoint;
    const node = busOf(endpoint);
    const slave = modeOf(node, "slave");
    const maps = instance.parameters.present(instance.root, "memoryMaps", "memoryMap");
    const map = named(maps, slave?.child("memoryMapRef")?.attributes.memoryMapRef ?? "");
    const before = this.#found;
    for (const inner of instance.links.down.get(bus) ?? []) this.receive(inner, route);
    const hasReachedInside = this.#found > before;
    if (hasReachedInside) {
      if (map) this.replaced.add(map);
      return;
    }
    if (slave) this.#throughSlave(endpoint, slave, map, route);
    else if (modeOf(node, "mirroredMaster")) this.#throughChannels(endpoint, route);
  }
}

/** Processors come first, then other masters, and last the interfaces through which the whole is used from outside. */
export function findRoutes(top: ComponentInstance): Pick<RouteWalk, "routes" | "replaced"> {
  const walk = new RouteWalk();
  const instances = allInstances(top).sort((a, b) => Number(b.root.has("cpus")) - Number(a.root.has("cpus")));
  const masters = instances.flatMap(mastersOf);
  for (const instance of instances) {
    for (const space of instance.parameters.present(instance.root, "addressSpaces", "addressSpace"))
      for (const map of space.all("localMemoryMap"))
        walk.place(instance, map, { space: spaceName(instance, space.value("name")), bits: 0n });
  }
  const withSpaceFirst = [...masters.filter(spaceOf), ...masters.filter((each) => !spaceOf(each))];
  for (const master of withSpaceFirst) {
    const own = spaceOf(master)?.space.value("name") ?? master.bus;
    walk.send(master, { space: spaceName(master.instance, own), bits: baseOf(master) });
  }
  for (const [bus, inner] of top.links.down)
    for (const endpoint of inner) walk.receive(endpoint, { space: bus, bits: 0n });
  return walk;
}
