// The limit for a whole run: `scan DESIGN OUTPUT` looks once at each byte of JSON or XML, and writes out the values.
import fs from "node:fs";

const PIECE = 1 << 20;
const source = new Uint8Array(PIECE);
const kept = new Uint8Array(PIECE);
/** In a string of JSON, or in a tag of XML. */
let enclosed = false;
let afterColon = false;

/** Each of these copies the values among so many bytes, and gives their length. */
function keepOfJson(count: number): number {
  let inString = enclosed;
  let inValue = afterColon;
  let length = 0;
  for (let at = 0; at < count; at++) {
    const code = source[at];
    if (code === 34) inString = !inString;
    else if (inString) {
      if (inValue) kept[length++] = code;
    } else if (code === 58) inValue = true;
    else if (code === 44 || code === 123) inValue = false;
    else if (code >= 48 && code <= 57) kept[length++] = code;
  }
  enclosed = inString;
  afterColon = inValue;
  return length;
}

function keepOfXml(count: number): number {
  let inTag = enclosed;
  let length = 0;
  for (let at = 0; at < count; at++) {
    const code = source[at];
    if (code === 60) inTag = true;
    else if (code === 62) inTag = false;
    else if (!inTag) kept[length++] = code;
  }
  enclosed = inTag;
  return length;
}

const [design, output] = process.argv.slice(2);
const keep = design.endsWith(".json") ? keepOfJson : keepOfXml;
const reading = fs.openSync(design, "r");
const writing = fs.openSync(output, "w");
for (let count = fs.readSync(reading, source); count; count = fs.readSync(reading, source))
  fs.writeSync(writing, kept, 0, keep(count));
