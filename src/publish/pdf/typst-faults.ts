// What Typst does not say by itself: which picture it cannot read, and which characters no font has.
import { Fault } from "../../../runtime/jinja/fault.js";
import type { Warn } from "../../../runtime/model/warnings.js";
import { quoted } from "../typst/code.js";
import type { Picture } from "../typst/pictures.js";
import type { Typesetters } from "./typesetters.js";

const MOST_NAMED = 12;
const CJK = /[\u3000-\u9fff\uac00-\ud7af]/;

/** Typst's errors have no place, so each picture is tried alone. */
export async function faultOfTypst(
  message: string,
  pictures: readonly Picture[],
  typesetters: Typesetters,
): Promise<Fault> {
  for (const [at, { name, format }] of pictures.entries()) {
    const answer = await typesetters.set({ code: `#image("picture-${at}",format:"${format}")` });
    if ("error" in answer) return new Fault(`the picture "${name}" cannot be read: ${answer.error}`);
  }
  return new Fault(`Typst cannot set this manual: ${message}; an output that ends in .typ shows what it was given`);
}

/** Typst draws a box for a character that no font has, and says so only if it is asked for PDF/A. */
async function missingCharacters(characters: readonly string[], typesetters: Typesetters): Promise<string[]> {
  const unusual = characters.filter((each) => each > "\xff");
  if (!unusual.length) return [];
  const code = unusual.map((each) => `#${quoted(each)} `).join("");
  const answer = await typesetters.set({ code, pdfStandard: "a-2b" });
  if (!("error" in answer)) return [];
  const complaints = answer.error.match(/the text `.*?` could not be displayed/g)?.join("") ?? "";
  return unusual.filter((each) => complaints.includes(each));
}

export async function warnOfMissingCharacters(
  characters: readonly string[],
  typesetters: Typesetters,
  warn: Warn,
): Promise<void> {
  const missing = await missingCharacters(characters, typesetters);
  if (!missing.length) return;
  const named = missing.slice(0, MOST_NAMED).join(" ");
  const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
  const example = missing.some((each) => CJK.test(each)) ? ', such as "Noto Sans CJK"' : "";
  const advice = `install one that has${example}, or name its file in the setting theme.fonts.files`;
  warn("pdf", `no font has ${named}${more}, so the PDF shows boxes; ${advice}`);
}
