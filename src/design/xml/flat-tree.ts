// An XML tree as numbers that point into its text. Keeping an object for each element would take longer than parsing.
import { type IsInOrder, NO_ATTRIBUTES, type XmlAttributes, XmlNode } from "./node.js";
import type { PiecedText } from "./xml-pieces.js";

/** Each element has four cells: its tag's number, the place that follows all inside it, and where its text starts and ends. */
const AFTER = 1;
const START = 2;
const END = 3;
const CELLS = 4;
/** For the end of a text that is not as the file has it. */
const KEPT_APART = -1;

/** An element's place is that of its first cell. All that is inside it follows it, in the order of the file. */
export class FlatTree {
  /** By the tag's number. */
  readonly names: string[] = [];
  readonly attributes = new Map<number, XmlAttributes>();
  cells: Int32Array;
  readonly #texts = new Map<number, string>();
  #length = 0;

  constructor(readonly source: PiecedText) {
    // Room that is never used costs nothing, and growing would touch all of it twice.
    this.cells = new Int32Array(CELLS * (16 + (source.length >> 5)));
  }

  /** Gives its number. */
  addTag(name: string): number {
    this.names.push(name);
    return this.names.length - 1;
  }

  /** Adds an element whose opening tag ends before `start`, and whose text ends before `end`. Gives its place. */
  add(tag: number, start: number, end: number): number {
    const place = this.#length;
    if (place === this.cells.length) {
      const larger = new Int32Array(place * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells } = this;
    cells[place] = tag;
    cells[place + AFTER] = place + CELLS;
    cells[place + START] = start;
    cells[place + END] = end;
    this.#length += CELLS;
    return place;
  }

  /** All that was added after the element is inside it. */
  close(place: number): void {
    this.cells[place + AFTER] = this.#length;
  }

  isLast(place: number): boolean {
    return place + CELLS === this.#length;
  }

  addText(place: number, part: string): void {
    this.#texts.set(place, (this.#texts.get(place) ?? "") + part);
    this.cells[place + END] = KEPT_APART;
  }

  textAt(place: number): string {
    const end = this.cells[place + END];
    const text =
      end === KEPT_APART ? (this.#texts.get(place) ?? "") : this.source.slice(this.cells[place + START], end);
    return text.trim();
  }

  /** At and below an element, each that is out of order or has such a one inside it. */
  placesOutOfOrder(top: number, isInOrder: IsInOrder): Set<number> {
    const { cells, names } = this;
    const found = new Set<number>();
    const isSound = (place: number): boolean => {
      const after = cells[place + AFTER];
      const childNames: string[] = [];
      let sound = true;
      for (let at = place + CELLS; at < after; at = cells[at + AFTER]) {
        const hasChildren = cells[at + AFTER] > at + CELLS;
        if (hasChildren && !isSound(at)) sound = false;
        childNames.push(names[cells[at]]);
      }
      if (sound && isInOrder(names[cells[place]], childNames)) return true;
      found.add(place);
      return false;
    };
    isSound(top);
    return found;
  }

  /** The place of an element's first child of this name, or 0. */
  find(place: number, name: string): number {
    const { cells, names } = this;
    const after = cells[place + AFTER];
    for (let at = place + CELLS; at < after; at = cells[at + AFTER]) if (names[cells[at]] === name) return at;
    return 0;
  }
}

/** There is at most one for each element, made when it is first asked for. */
export class FlatNode extends XmlNode {
  // `declare` spares each node a second pass that would set every property to undefined.
  declare readonly tree: FlatTree;
  declare readonly place: number;
  declare readonly name: string;
  declare readonly parent: FlatNode | undefined;
  /** The nodes of the whole tree, in the order of their places. */
  declare readonly made: (FlatNode | undefined)[];

  constructor(tree: FlatTree, place: number, parent?: FlatNode) {
    super();
    this.tree = tree;
    this.place = place;
    this.name = tree.names[tree.cells[place]];
    this.parent = parent;
    this.made = parent ? parent.made : new Array(tree.cells[place + AFTER] / CELLS);
  }

  get attributes(): XmlAttributes {
    return this.tree.attributes.get(this.place) ?? NO_ATTRIBUTES;
  }

  /** The offset of the end of its tag. */
  get where(): number {
    return this.tree.cells[this.place + START] - 1;
  }

  get text(): string {
    return this.tree.textAt(this.place);
  }

  get children(): readonly XmlNode[] {
    const { cells } = this.tree;
    const after = cells[this.place + AFTER];
    const found: XmlNode[] = [];
    for (let at = this.place + CELLS; at < after; at = cells[at + AFTER]) found.push(this.childAt(at));
    return found;
  }

  private childAt(place: number): FlatNode {
    const known = this.made[place / CELLS];
    if (known) return known;
    const node = new FlatNode(this.tree, place, this);
    this.made[place / CELLS] = node;
    return node;
  }

  override child(name: string): XmlNode | undefined {
    const place = this.tree.find(this.place, name);
    return place ? this.childAt(place) : undefined;
  }

  override has(name: string): boolean {
    return this.tree.find(this.place, name) > 0;
  }

  override value(name: string): string | undefined {
    const place = this.tree.find(this.place, name);
    if (!place) return undefined;
    return this.tree.textAt(place) || undefined;
  }

  override childrenNamed(wanted: ReadonlySet<string>): XmlNode[] {
    const { cells, names } = this.tree;
    const after = cells[this.place + AFTER];
    const found: XmlNode[] = [];
    for (let at = this.place + CELLS; at < after; at = cells[at + AFTER])
      if (wanted.has(names[cells[at]])) found.push(this.childAt(at));
    return found;
  }

  override suspects(isInOrder: IsInOrder): (node: XmlNode) => boolean {
    const places = this.tree.placesOutOfOrder(this.place, isInOrder);
    return (node) => !(node instanceof FlatNode) || places.has(node.place);
  }
}
