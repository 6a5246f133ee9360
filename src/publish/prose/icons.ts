// `icon:name[]`. Asciidoctor's page fetches a font for these, and ours stands alone, so each is drawn in place.
import { escapeXml } from "../html-text.js";
import { type Manual, warnAt } from "../manual.js";
import type { IconShape } from "./icon-shapes.js";
import type { Handler } from "./nodes.js";

/** Makes HTML of an icon's shape, which has a description. */
export type WriteIcon = (shape: IconShape, description: string) => string;

const SETTING = /^:icons:[ \t]*(\S*)/m;
/** As Asciidoctor writes an icon without its font. */
const AS_TEXT = /\[[^[<>]*(?:\]|&#93;)(?=(?:<\/a>)?<\/span>$)/;

/** Asciidoctor's safe mode forgets the attribute, so it is read from the text. */
function iconsSetting({ settings, origins }: Manual): string | undefined {
  const { icons } = settings.attributes;
  if (icons !== undefined) return icons ?? undefined;
  return origins.used.map(({ text }) => SETTING.exec(text)?.[1]).find((value) => value !== undefined);
}

export const iconAsSvg: WriteIcon = ({ body, viewBox, height }, description) =>
  `<svg role="img" aria-label="${description}" height="${height}em" viewBox="${viewBox}">${body}</svg>`;

export const iconAsImage: WriteIcon = ({ body, viewBox, height }, description) => {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${viewBox}">${body}</svg>`;
  return `<img src="data:image/svg+xml;base64,${btoa(svg)}" alt="${description}" height="${height * 10}pt">`;
};

export function iconHandler(manual: Manual, write: WriteIcon): Handler {
  let setting: { readonly value: string | undefined } | undefined;
  return async (node, standard) => {
    const html = await standard();
    if (node.type !== "icon") return html;
    setting ??= { value: iconsSetting(manual) };
    if (setting.value === undefined) return html;
    const name = manual.origins.unmarked(node.target ?? "");
    const { shapeOf } = await import("./icon-shapes.js");
    const shape = setting.value === "font" ? shapeOf(name) : undefined;
    if (shape) return html.replace(AS_TEXT, () => write(shape, escapeXml(name)));
    const reason = setting.value === "font" ? "Font Awesome 4 has no such name" : 'only ":icons: font" is drawn';
    warnAt(manual, "output-format", `the icon "${name}" is shown as text: ${reason}`, `icon:${name}`);
    return html;
  };
}
