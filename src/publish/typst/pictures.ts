import { imageDimensionsFromData } from "image-dimensions";
// The pictures of a PDF. Typst is handed their bytes, and reads no file.
import { lookupTable } from "../../../runtime/lookup-table.js";
import { type Manual, warnAt } from "../manual.js";
import { dataUrlOf, isUrl, type SourceFile } from "../sources.js";
import { quoted, type TypstCode } from "./code.js";

const FORMATS = lookupTable({
  "svg+xml": "svg",
  png: "png",
  jpeg: "jpg",
  gif: "gif",
  webp: "webp",
});
const OUTSIDE_PICTURE = /(<(?:\w+:)?(?:image|feImage)\b[^>]*?href\s*=\s*["'])(?!data:|#)[^"']*/g;
const NO_PICTURE = `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>')}`;
const POINTS = lookupTable({
  "": 0.75,
  px: 0.75,
  pt: 1,
  in: 72,
  cm: 28.35,
  mm: 2.835,
});

export interface Picture {
  /** What a message calls it. */
  readonly name: string;
  readonly format: string;
  readonly bytes: Buffer;
}

/** A length as AsciiDoc writes it. */
function lengthCode(length: string): TypstCode | undefined {
  const [, number, unit] = /^(\d+(?:\.\d+)?)(%|[a-z]*)$/.exec(length) ?? [];
  const scale = POINTS[unit];
  if (unit === "%" || unit === "vw") return `${Math.min(100, Number(number))}%`;
  return scale ? `${(Number(number) * scale).toFixed(2)}pt` : undefined;
}

/** A width wins over a height. With neither, a pixel is as large as on the page, whatever resolution the file claims. */
function sizeCode({ format, bytes }: Picture, width: string, height: string): string {
  const wide = lengthCode(width);
  if (wide) return `width:${wide},`;
  const high = lengthCode(height);
  if (high && !high.endsWith("%")) return `height:${high},`;
  const pixels = format === "svg" ? undefined : imageDimensionsFromData(bytes)?.width;
  return pixels ? `width:${lengthCode(`${pixels}`)},` : "";
}

export class Pictures {
  /** By their data URLs. The code calls each `picture-N`, by its place here. */
  readonly all = new Map<string, Picture>();
  readonly #numbers = new Map<string, number>();

  constructor(readonly manual: Manual) {}

  #selfContained(svg: Buffer, name: string): Buffer {
    const text = svg.toString("latin1");
    const alone = text.replace(OUTSIDE_PICTURE, `$1${NO_PICTURE}`);
    if (alone !== text) warnAt(this.manual, "pdf", `the picture "${name}" shows another file, which is left out`, name);
    return Buffer.from(alone, "latin1");
  }

  /** Nothing, after a warning, if a PDF cannot hold it. */
  #take(url: string, name: string): Picture | undefined {
    const [, type, data] = /^data:image\/([\w+-]+);base64,(.*)$/s.exec(url) ?? [];
    const format = FORMATS[type];
    if (!format) {
      // A file that is missing has been told of.
      if (!isUrl(url)) return undefined;
      const reason = `the picture "${name}" is left out: a PDF takes SVG, PNG, JPEG, GIF and WebP files`;
      warnAt(this.manual, "pdf", reason, url.slice(0, 80));
      return undefined;
    }
    if (!this.all.has(url)) {
      const bytes = Buffer.from(data, "base64");
      this.#numbers.set(url, this.all.size);
      this.all.set(url, { name, format, bytes: format === "svg" ? this.#selfContained(bytes, name) : bytes });
    }
    return this.all.get(url);
  }

  #arguments(url: string, { format }: Picture): string {
    return `picture-${this.#numbers.get(url)},format:"${format}"`;
  }

  /** Its description stands in for one that cannot be shown. */
  inText(url: string, description: string, width = "", height = ""): TypstCode {
    const name = this.manual.origins.unmarked(description);
    const picture = this.#take(url, name);
    if (!picture) return quoted(`[${description}]`);
    return `fitted(${sizeCode(picture, width, height)}${this.#arguments(url, picture)},alt:${quoted(description)})`;
  }

  /** A function that takes a size. */
  ofTheme(source: SourceFile | undefined): TypstCode {
    const url = (source && dataUrlOf(source)) ?? "";
    const picture = source && this.#take(url, source.file);
    return picture ? `image.with(${this.#arguments(url, picture)})` : "none";
  }
}
