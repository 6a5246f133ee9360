import type { Publisher } from "../manual.js";
import { quoted } from "./code.js";
import type { Picture } from "./pictures.js";
import { typstSource } from "./typst-manual.js";

function bytesCode({ format, bytes }: Picture): string {
  const text = bytes.toString();
  return format === "svg" && !text.includes("\ufffd") ? quoted(text) : `(${bytes.join(",")},)`;
}

export const publish: Publisher = async (manual, output) => {
  const { text, pictures } = await typstSource(manual);
  manual.outputs.settle(output);
  const definitions = pictures.map((picture, at) => `#let picture-${at} = bytes(${bytesCode(picture)})\n`);
  manual.outputs.write(output, [...definitions, text]);
};
