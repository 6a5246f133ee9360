// Asciidoctor numbers the id of a repeated title by trying 2, 3 and so on each time, so a heading that each of
// thousands of registers has takes quadratic time. This gives the same ids, but goes on from the last number.
import { api, type ProseDocument } from "./nodes.js";

const { generateId } = api.Section;
const FIRST_NUMBER = 2;
/** For each of our documents, the last number that followed each id and its separator. */
const LAST_NUMBERS = new WeakMap<object, Map<string, number>>();

function quickId(title: string, document: Pick<ProseDocument, "attributes" | "catalog">): string {
  const lastNumbers = LAST_NUMBERS.get(document);
  if (!lastNumbers) return generateId(title, document);
  const { attributes, catalog } = document;
  const plain = generateId(title, { attributes, catalog: { refs: Object.create(null) } });
  if (!(plain in catalog.refs)) return plain;
  const second = generateId(title, { attributes, catalog: { refs: { [plain]: undefined } } });
  const stem = second.slice(0, -`${FIRST_NUMBER}`.length);
  let number = lastNumbers.get(stem) ?? FIRST_NUMBER;
  while (`${stem}${number}` in catalog.refs) number++;
  lastNumbers.set(stem, number);
  return `${stem}${number}`;
}

/** Call it before a document is parsed. */
export function takeOverIds(document: ProseDocument): void {
  api.Section.generateId = quickId;
  LAST_NUMBERS.set(document, new Map());
}
