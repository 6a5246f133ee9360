import { execFileSync } from "node:child_process";

const WORD = /<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<\/word>/g;

/** The words of a PDF that are printed over another or past a margin, as Poppler finds their boxes. */
export function misprintsIn(file) {
  const xml = execFileSync("pdftotext", ["-bbox", file, "-"], { encoding: "utf8", maxBuffer: 1 << 30 });
  return xml
    .split("<page ")
    .slice(1)
    .flatMap((page, at) => {
      const [width, height] = /width="(.*?)" height="(.*?)"/.exec(page).slice(1).map(Number);
      // A full stop may hang a little way into the margin.
      const margin = Math.min(53.86, 0.09 * width) - 3;
      const words = Array.from(page.matchAll(WORD), ([, left, top, right, bottom, text]) => ({
        left: Number(left),
        top: Number(top),
        right: Number(right),
        bottom: Number(bottom),
        text,
      }));
      // A box is as high as its font, so those of two lines touch.
      const overlap = (a, b) =>
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5 * Math.min(a.bottom - a.top, b.bottom - b.top);
      const outside = words.filter(
        ({ left, right, bottom }) => left < margin || right > width - margin || bottom > height - 20,
      );
      const crossed = words.flatMap((a, place) =>
        words.slice(place + 1).flatMap((b) => (overlap(a, b) ? `"${a.text}" is over "${b.text}"` : [])),
      );
      return [...outside.map(({ text }) => `"${text}" is past the margin`), ...crossed].map(
        (each) => `page ${at + 1}: ${each}`,
      );
    });
}
