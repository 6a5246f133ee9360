// The PDF, set by Typst.
import { randomUUID } from "node:crypto";
import os from "node:os";
import path from "node:path";
import type { NodeCompiler, NodeTypstDocument } from "@myriaddreamin/typst-ts-node-compiler";
import { Fault } from "../../../runtime/jinja/fault.js";
import type { Manual } from "../manual.js";
import { quoted } from "../typst/code.js";
import type { Picture } from "../typst/pictures.js";
import { typstSource } from "../typst/typst-manual.js";

/** Typst holds all of a book in memory. */
const BYTES_PER_TABLE = 0.8 * 2 ** 20;
const MOST_NAMED = 12;
const CJK = /[\u3000-\u9fff\uac00-\ud7af]/;

interface Diagnostic {
  readonly message: string;
}

const messagesOf = (diagnostics: readonly Diagnostic[] = []): string[] => diagnostics.map(({ message }) => message);

function errorsOf(compiler: NodeCompiler, code: string): string[] {
  const error = compiler.compile({ mainFileContent: code }).takeError();
  return error ? messagesOf(error.shortDiagnostics) : [];
}

/** Typst's errors have no place, so each picture is tried alone. */
function failure(compiler: NodeCompiler, pictures: readonly Picture[], messages: readonly string[]): Fault {
  for (const [at, { name, format }] of pictures.entries()) {
    const [message] = errorsOf(compiler, `#image("picture-${at}",format:"${format}")`);
    if (message) return new Fault(`the picture "${name}" cannot be read: ${message}`);
  }
  return new Fault(`Typst cannot set this manual: ${messages[0]}; an output that ends in .typ shows what it was given`);
}

/** Typst draws a box for a character that no font has, and says so only if it is asked for PDF/A. */
function missingCharacters(compiler: NodeCompiler, text: string): string[] {
  const unusual = [...new Set(text.replace(/[\0-\xff\u200b]+/g, ""))];
  if (!unusual.length) return [];
  const mainFileContent = unusual.map((each) => `#${quoted(each)} `).join("");
  const probe = compiler.compile({ mainFileContent }).result;
  if (!probe) return [];
  try {
    compiler.pdf(probe, { pdfStandard: "a-2b", creationTimestamp: 0 });
    return [];
  } catch (error) {
    const complaints = (error as Error).message.match(/the text `.*?` could not be displayed/g)?.join("") ?? "";
    return unusual.filter((each) => complaints.includes(each));
  }
}

function warnOfMissingCharacters(compiler: NodeCompiler, text: string, { warn }: Manual): void {
  const missing = missingCharacters(compiler, text);
  if (!missing.length) return;
  const named = missing.slice(0, MOST_NAMED).join(" ");
  const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
  const example = missing.some((each) => CJK.test(each)) ? ', such as "Noto Sans CJK"' : "";
  const advice = `install one that has${example}, or name its file in the setting theme.fonts.files`;
  warn("pdf", `no font has ${named}${more}, so the PDF shows boxes; ${advice}`);
}

/** Without this, the system would end the run with no word of why. */
function checkRoom(tables: number): void {
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  const inGibibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 30)} GiB`;
  const needed = tables * BYTES_PER_TABLE;
  if (needed <= memory) return;
  const lack = `needs about ${inGibibytes(needed)} of memory, and there are ${inGibibytes(memory)}`;
  throw new Fault(`a PDF of ${tables} tables ${lack}; editions can part it into volumes`);
}

export async function typeset(manual: Manual, Compiler: typeof NodeCompiler): Promise<Buffer> {
  checkRoom(manual.store.tables.length);
  const { text, pictures, brand } = await typstSource(manual);
  // Typst reads only below this folder, which does not exist.
  const workspace = path.join(os.tmpdir(), `scribblec-${randomUUID()}`);
  const compiler = Compiler.create({
    workspace,
    fontArgs: [{ fontBlobs: brand.fontFiles.map((file) => file.bytes()) }],
  });
  for (const [at, { bytes }] of pictures.entries()) compiler.mapShadow(path.join(workspace, `picture-${at}`), bytes);
  manual.progress("typesetting");
  const definitions = pictures.map((_, at) => `#let picture-${at} = "picture-${at}"\n`).join("");
  const compiled = compiler.compile({ mainFileContent: definitions + text });
  const document: NodeTypstDocument | null = compiled.result;
  if (!document) throw failure(compiler, pictures, messagesOf(compiled.takeError()?.shortDiagnostics));
  for (const message of messagesOf(compiled.takeWarnings()?.shortDiagnostics)) manual.warn("pdf", `Typst: ${message}`);
  warnOfMissingCharacters(compiler, text, manual);
  manual.progress("writing the PDF");
  const pdf = compiler.pdf(document, { pdfTags: false });
  // With --watch, what an earlier run has set is freed.
  compiler.evictCache(1);
  return pdf;
}
