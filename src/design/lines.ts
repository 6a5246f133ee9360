/** Gives the line of an offset. It looks at the text only when it is asked, and onwards from the last answer if it can. */
export function lineFinder(text: string): (offset: number) => number {
  let from = 0;
  let line = 1;
  return (offset) => {
    if (offset < from) {
      from = 0;
      line = 1;
    }
    for (let at = text.indexOf("\n", from); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
    from = offset;
    return line;
  };
}
