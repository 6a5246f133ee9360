/** Gives the line of an offset. It looks at the text only when it is asked, and onwards from the last answer if it can. */
export function lineFinder(text: string): (offset: number) => number {
  let from = 0;
  let line = 1;
  return (offset) => {
    if (offset < from) {
      from = 0;
      line = 1;
    }
    let newline = text.indexOf("\n", from);
    while (newline >= 0 && newline < offset) {
      line++;
      newline = text.indexOf("\n", newline + 1);
    }
    from = offset;
    return line;
  };
}
