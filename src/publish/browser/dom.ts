/// <reference lib="dom" />

/** An element with these properties and children. Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const hex = (value: bigint, digits = 1): string =>
  `0x${value
    .toString(16)
    .toUpperCase()
    .padStart(digits, "0")
    .replace(/\B(?=(?:.{4})+$)/g, "_")}`;
