// Tells, line by line, what in AsciiDoc is only text to be shown.

const FENCE = /^(?:-{4,}|\.{4,}|\+{4,}|\/{4,}|```(?=\w*$))/;
const OPENS_CONDITION = /^(?:ifn?def::[^[]+\[\]|ifeval::\[.*\])$/;

export class LineStates {
  #fence: string | undefined;
  #conditions = 0;

  /** It is under an `ifdef` or the like. */
  get isConditional(): boolean {
    return this.#conditions > 0;
  }

  /** Takes the next line. True if it is in a listing, a literal block, a passthrough or a comment, or is the edge of one. */
  isVerbatim(given: string): boolean {
    const line = given.trimEnd();
    if (this.#fence) {
      if (line === this.#fence) this.#fence = undefined;
      return true;
    }
    if (OPENS_CONDITION.test(line)) this.#conditions++;
    else if (line.startsWith("endif::") && this.#conditions) this.#conditions--;
    const fence = FENCE.exec(line)?.[0];
    if (fence === line || fence === "```") this.#fence = fence;
    return this.#fence !== undefined || line.startsWith("//");
  }
}
