import { TYPST_TEMPLATE, TYPST_WHOLE } from "../../../generated/assets.js";
import type { Publisher } from "../manual.js";
import { quoted } from "./code.js";
import type { Picture } from "./pictures.js";
import { blockOf, typstSource } from "./typst-manual.js";

function bytesCode({ format, bytes }: Picture): string {
  const text = bytes.toString();
  return format === "svg" && !text.includes("\ufffd") ? quoted(text) : `(${bytes.join(",")},)`;
}

export const publish: Publisher = async (manual, output) => {
  const { settings, segments, pictures } = await typstSource(manual);
  manual.outputs.settle(output);
  const definitions = pictures.map((picture, at) => `#let picture-${at} = bytes(${bytesCode(picture)})\n`);
  manual.outputs.write(output, [...definitions, settings, TYPST_WHOLE, TYPST_TEMPLATE, ...blockOf(segments)]);
};
