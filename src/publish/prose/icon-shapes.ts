// Font Awesome 4, whose names Asciidoctor's `icon:` takes.
import { icons as font } from "@iconify-json/fa";

/** The height of a line, in the font's units. */
const EM = 1792;

export interface IconShape {
  /** The inside of an `svg`. */
  readonly body: string;
  readonly viewBox: string;
  /** In ems. */
  readonly height: number;
}

export function shapeOf(name: string): IconShape | undefined {
  const { icons, aliases = {} } = font;
  const alias = Object.hasOwn(aliases, name) ? aliases[name] : undefined;
  const own = alias?.parent ?? name;
  if (!Object.hasOwn(icons, own)) return undefined;
  const { body, left = 0, top = 0, width = font.width ?? EM, height = font.height ?? EM } = icons[own];
  // Some are another's mirror image.
  const mirror = `translate(${alias?.hFlip ? width : 0} ${alias?.vFlip ? height : 0}) scale(${alias?.hFlip ? -1 : 1} ${alias?.vFlip ? -1 : 1})`;
  const turn = `rotate(${90 * (alias?.rotate ?? 0)} ${width / 2} ${height / 2})`;
  return {
    body: alias ? `<g transform="${turn} ${mirror}">${body}</g>` : body,
    viewBox: `${left} ${top} ${width} ${height}`,
    height: Number((height / EM).toFixed(2)),
  };
}
