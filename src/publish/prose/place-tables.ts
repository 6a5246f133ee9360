// Puts stored tables in Asciidoctor's tree. Each run of them is offered to its parser as an empty block. One that the
// parser does not take as such, as in a listing, goes back into the text as AsciiDoc, and the text is parsed again.

import { tableToAsciiDoc } from "../../../runtime/tables/asciidoc-table.js";
import { idOf, MACRO, type StoredTable, type TableStore } from "../table-store.js";
import type { NodeAttributes, ProseNode, Registry } from "./nodes.js";

const PLACEHOLDER = new RegExp(`\\n?${MACRO}::(\\d+)-(\\d+)\\[\\]\\n{0,2}`, "g");
/** No template is likely to have opened a block with this. */
const FENCE = "+".repeat(13);
const OWN_ATTRIBUTES: ReadonlySet<string> = new Set(["1", "style", "offer", "cloaked-context"]);

/** Tables that follow one another, and the text before them. */
interface Offer {
  readonly before: string;
  readonly first: number;
  last: number;
  /** Those before this one are written as AsciiDoc. */
  firstStored: number;
  isTaken: boolean;
}

export class TablePlacement {
  readonly #offers: Offer[] = [];
  readonly #styled = new Set<Offer>();
  readonly #rest: string;
  #isSettled = true;

  constructor(
    text: string,
    readonly store: TableStore,
  ) {
    let copied = 0;
    for (const match of text.matchAll(PLACEHOLDER)) {
      const [placeholder, first, last] = match;
      const before = text.slice(copied, match.index);
      copied = match.index + placeholder.length;
      const startsLine = placeholder.startsWith("\n") || match.index === 0 || text[match.index - 1] === "\n";
      const endsLine = placeholder.endsWith("\n") || copied === text.length;
      this.#add(before, Number(first), Number(last), startsLine && endsLine);
    }
    this.#rest = text.slice(copied);
  }

  #add(before: string, first: number, last: number, isAlone: boolean): void {
    const open = this.#offers.at(-1);
    const follows = open?.last === first - 1 && open.firstStored <= open.last && !/[^\n]/.test(before);
    if (open && follows && isAlone) open.last = last;
    else this.#offers.push({ before, first, last, firstStored: isAlone ? first : last + 1, isTaken: false });
  }

  #asciiDoc({ first, firstStored }: Offer): string {
    const { store } = this;
    const tables = store.tables.slice(first, firstStored);
    return tables.map((table) => tableToAsciiDoc(store.finished(table).data, store.ruled)).join("");
  }

  /** The text for the next parse. */
  begin(): string {
    this.store.unplace();
    this.#isSettled = true;
    let text = "";
    for (const [at, offer] of this.#offers.entries()) {
      offer.isTaken = offer.firstStored > offer.last;
      text += offer.before + this.#asciiDoc(offer);
      if (!offer.isTaken) text += `\n[${MACRO},offer=${at}]\n${FENCE}\n${FENCE}\n\n`;
    }
    return text + this.#rest;
  }

  /** False if the text must be parsed again. */
  end(): boolean {
    for (const offer of this.#offers.filter(({ isTaken }) => !isTaken)) {
      offer.firstStored = offer.last + 1;
      this.#isSettled = false;
    }
    return this.#isSettled;
  }

  /** The tables that went back into the text only for the attributes that a template gave them. */
  get restyled(): StoredTable[] {
    const offers = this.#offers.filter(({ first, firstStored }) => firstStored === first + 1);
    return offers.filter((offer) => this.#styled.has(offer)).map(({ first }) => this.store.tables[first]);
  }

  /** A table's own title replaces one that a template puts before it, and its own id comes before the template's. */
  #isStyled({ firstStored }: Offer, attributes: NodeAttributes): boolean {
    const table = this.store.tables[firstStored];
    const isReplaced = (name: string): boolean =>
      (name === "title" && table.titled) || (name === "id" && table.run.ids[table.at] !== undefined);
    return Object.keys(attributes).some((name) => !OWN_ATTRIBUTES.has(name) && !isReplaced(name));
  }

  #take(parent: ProseNode, attributes: NodeAttributes): NodeAttributes {
    const offer = this.#offers[Number(attributes.offer)];
    if (!offer) return { tables: "" };
    offer.isTaken = true;
    if (this.#isStyled(offer, attributes)) {
      offer.firstStored++;
      this.#styled.add(offer);
      this.#isSettled = false;
    }
    const word = parent.document.attributes["table-caption"];
    for (const table of this.store.tables.slice(offer.firstStored, offer.last + 1)) {
      table.word = table.titled ? word : undefined;
      if (table.word) table.number = parent.document.counter("table-number");
      this.store.place(table);
    }
    return { tables: `${offer.firstStored}-${offer.last}`, anchor: this.#givenId(offer, attributes) };
  }

  /** An id that a template puts before a table that has its own. */
  #givenId({ first, firstStored }: Offer, { id }: NodeAttributes): string | undefined {
    const own = idOf(this.store.tables[first]);
    if (!id || !own || this.store.byId.has(id) || firstStored > first) return undefined;
    this.store.givenIds.set(id, own);
    return id;
  }

  /** A run of tables becomes a passthrough whose attribute `tables` has their numbers, and whose `anchor` is the user's id. */
  register(registry: Registry): void {
    const take = this.#take.bind(this);
    registry.block(MACRO, function () {
      this.onContexts("pass");
      this.parseContentAs("raw");
      this.process((parent, _, attributes) => this.createBlock(parent, "pass", "", take(parent, attributes)));
    });
  }
}
