import { STYLE_URL } from "../../../runtime/scribble/paths.js";
import { COLORS, type Colors } from "../../../runtime/scribble/settings/settings.js";
import type { Brand } from "../brand.js";
import { faceOf } from "../fonts.js";
import type { Manual } from "../manual.js";
import { dataUrlOf, type SourceFile } from "../sources.js";

const VARIABLES = { accent: "accent", text: "ink", background: "paper", tint: "tint", rule: "rule", muted: "soft" };

const quoted = (text: string): string =>
  `"${text.replace(/[^\w ]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;

const variablesOf = (colors: Colors): string =>
  COLORS.map((name) => (colors[name] ? `--${VARIABLES[name]}:${colors[name]};` : "")).join("");

/** In the dark, only the accent is kept, and made lighter, unless the theme says more. */
function colorRules({ dark = {}, ...light }: Colors & { readonly dark?: Colors }): string {
  const lighter = light.accent ? `--accent:color-mix(in oklab,${light.accent} 50%,#fff);` : "";
  const darkRule = `@media screen and (prefers-color-scheme:dark){:root{${lighter}${variablesOf(dark)}}}`;
  return `@media not (prefers-color-scheme:dark),print{:root{${variablesOf(light)}}}${darkRule}`;
}

function fontFace(source: SourceFile): string {
  const { family, weight, isItalic } = faceOf(source);
  const style = isItalic ? "italic" : "normal";
  return `@font-face{font-family:${quoted(family)};font-weight:${weight};font-style:${style};src:url(${dataUrlOf(source)})}`;
}

/** With the files that it names inside it. */
function standingAlone(sheet: SourceFile, { warn }: Manual): string {
  return sheet.text().replace(STYLE_URL, (all, target: string) => {
    const found = sheet.folder(target);
    const url = found && dataUrlOf(found);
    if (url) return `url(${url})`;
    const reason = `"${target}" is not a picture or font beside this file, so it is left out`;
    warn("missing-file", reason, { file: sheet.file });
    return all;
  });
}

function pageRules({ paper, title, header, footer, notice }: Brand): string {
  const texts = { "top-left": header, "top-right": notice, "bottom-left": footer || title };
  const margins = Object.entries(texts).filter(([, text]) => text);
  const filled = margins.map(([margin, text]) => `@${margin}{content:${quoted(text)}}`).join("");
  return `@page{size:${paper};${filled}}@page :first{@top-left{content:none}@bottom-left{content:none}}`;
}

export function themeStyle(brand: Brand, manual: Manual): string {
  const { colors, fonts = {} } = manual.settings.theme;
  return [
    pageRules(brand),
    colors ? colorRules(colors) : "",
    ...brand.fontFiles.map(fontFace),
    fonts.text ? `:root{--sans:${quoted(fonts.text)},system-ui,sans-serif}` : "",
    fonts.code ? `:root{--mono:${quoted(fonts.code)},ui-monospace,monospace}` : "",
    ...brand.stylesheets.map((sheet) => `\n${standingAlone(sheet, manual)}`),
  ].join("");
}
