/**
 * Gives the line of an offset in a text, which may come in pieces. It looks at the text only when it is asked, and
 * onwards from the last answer if it can.
 */
export function lineFinder(pieces: readonly string[]): (offset: number) => number {
  let from = 0;
  let line = 1;
  return (offset) => {
    if (offset < from) {
      from = 0;
      line = 1;
    }
    let base = 0;
    for (const text of pieces) {
      if (base < offset) line += countNewlines(text, from - base, offset - base);
      base += text.length;
    }
    from = offset;
    return line;
  };
}

function countNewlines(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
