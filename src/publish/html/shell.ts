import { escapeXml, textOfHtml } from "../text.js";
import type { Body } from "./body.js";

export const documentHead = ({ language }: Body, titleHtml: string, more: string): string => `<!DOCTYPE html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="scribblec">
<link rel="icon" href="data:,">
<title>${escapeXml(textOfHtml(titleHtml)) || "Manual"}</title>
${more}
</head>
`;

export const titleBlock = ({ titleHtml, detailsHtml }: Body, more = ""): string =>
  titleHtml &&
  `<header id="title">\n<h1>${titleHtml}</h1>\n${detailsHtml && `<p>${detailsHtml}</p>\n`}${more}</header>\n`;
