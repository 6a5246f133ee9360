// An XML tree as numbers that point into its text. Keeping an object for each element would take longer than parsing.
import { type Attributes, type IsInOrder, NO_ATTRIBUTES, type Row, XmlNode } from "./node.js";
import type { PiecedText } from "./xml-pieces.js";
import type { Shape } from "./xml-shape.js";

/** Each element has four cells: its tag's number, the place that follows all inside it, and where its text starts and ends. */
const AFTER = 1;
const START = 2;
const END = 3;
const CELLS = 4;
/** For the end of a text that is not as the file has it. */
const KEPT_APART = -1;
const FEW_LEAVES = 10;

/** An element's place is that of its first cell. All that is inside it follows it, in the order of the file. */
export class FlatTree {
  /** By the tag's number. */
  readonly names: string[] = [];
  /** By the tag's number. An element that has one is folded: its leaves have no cells. */
  readonly shapes: (Shape | undefined)[] = [];
  readonly attributes = new Map<number, Attributes>();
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
    this.shapes.push(undefined);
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

  /** The place of the element with cells for its leaves. A folded one gets a copy, after the rest of the tree. */
  unfolded(place: number): number {
    const shape = this.shapes[this.cells[place]];
    if (!shape) return place;
    const afterTag = this.cells[place + START];
    const copy = this.add(shape.tag.number, afterTag, afterTag);
    const { text, base } = this.source.pieceBefore(afterTag);
    let at = afterTag - base;
    for (const { number, closing } of shape.leaves) {
      const start = text.indexOf(">", at) + 1;
      const end = text.indexOf("<", start);
      this.add(number, base + start, base + end);
      at = end + closing.length;
    }
    this.close(copy);
    return copy;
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

  /** The text of an element's child of each name; nothing if it has any other, or one of them twice. */
  onlyValues(place: number, wanted: readonly string[]): (string | undefined)[] | undefined {
    const { cells, names } = this;
    const shape = this.shapes[cells[place]];
    if (shape) return shape.onlyValues(this.source, cells[place + START], wanted);
    const values = new Array<string | undefined>(wanted.length);
    const after = cells[place + AFTER];
    for (let at = place + CELLS; at < after; at = cells[at + AFTER]) {
      const slot = wanted.indexOf(names[cells[at]]);
      if (slot < 0 || slot in values) return undefined;
      values[slot] = this.textAt(at) || undefined;
    }
    return values;
  }

  /** The numbers of the tags of an element's children; nothing unless they are a few leaves. */
  leafTags(place: number): number[] | undefined {
    const { cells, shapes } = this;
    const after = cells[place + AFTER];
    if (after - place > CELLS * FEW_LEAVES) return undefined;
    const found: number[] = [];
    for (let at = place + CELLS; at < after; at += CELLS) {
      if (cells[at + AFTER] > at + CELLS || shapes[cells[at]]) return undefined;
      found.push(cells[at]);
    }
    return found;
  }

  /** At and below an element, each that is out of order or has such a one inside it. */
  placesOutOfOrder(top: number, isInOrder: IsInOrder): Set<number> {
    const { cells, names } = this;
    const shapesInOrder = this.shapes.map((shape) => !shape || isInOrder(shape.tag.name, shape.leafNames));
    const found = new Set<number>();
    const isSound = (place: number): boolean => {
      const after = cells[place + AFTER];
      const childNames: string[] = [];
      let sound = true;
      for (let at = place + CELLS; at < after; at = cells[at + AFTER]) {
        const hasCells = cells[at + AFTER] > at + CELLS;
        if (hasCells ? !isSound(at) : !shapesInOrder[cells[at]]) sound = false;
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

  get attributes(): Attributes {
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
    const node = new FlatNode(this.tree, this.tree.unfolded(place), this);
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

  override rows(tag: string, wanted: readonly string[]): Row[] | undefined {
    const { tree } = this;
    const { cells, names } = tree;
    const after = cells[this.place + AFTER];
    const rows: Row[] = [];
    for (let at = this.place + CELLS; at < after; at = cells[at + AFTER]) {
      const values = names[cells[at]] === tag && !tree.attributes.has(at) ? tree.onlyValues(at, wanted) : undefined;
      if (!values) return super.rows(tag, wanted);
      rows.push({ where: cells[at + START] - 1, values });
    }
    return rows;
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
    const firstCopy = this.tree.cells[this.place + AFTER];
    return (node) => !(node instanceof FlatNode) || node.place >= firstCopy || places.has(node.place);
  }
}
