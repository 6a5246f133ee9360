// A block macro may place a register anywhere in a document, so where there are any, a block's other tables wait for the end.

/** No text of a design can hold a control character. */
const OPEN = "\x0e";
const CLOSE = "\x0f";
const MARK = new RegExp(`${OPEN}(\\d+)${CLOSE}`, "g");

export class DeferredTables {
  readonly owners: object[] = [];
  readonly #writers: (() => string)[] = [];

  /** Gives the text that stands for them. */
  add(owner: object, write: () => string): string {
    this.owners.push(owner);
    this.#writers.push(write);
    return `${OPEN}${this.#writers.length - 1}${CLOSE}`;
  }

  /** Writes those from the number `first` on. */
  resolve(text: string, first = 0): string {
    return text.replace(MARK, (mark, number) => (Number(number) < first ? mark : this.#writers[Number(number)]()));
  }
}
