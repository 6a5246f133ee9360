// A thread that sets parts of a book, one at a time. The build makes it a script of its own.
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import type { NodeCompiler as Compiler, NodeError } from "@myriaddreamin/typst-ts-node-compiler";

export interface ThreadSetUp {
  /** The path of Typst's package. */
  readonly module: string;
  readonly workspace: string;
  readonly fonts: readonly Uint8Array[];
  /** By their paths. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export interface TypstRequest {
  readonly code: string;
  readonly pdfStandard?: string;
}

/** As `part.typ` notes it. Pages count from 1, and `top` is in points from the top of the page. */
export interface PagePlace {
  readonly kind: "anchor" | "bookmark" | "chapter" | "bare";
  readonly name: string;
  readonly level: number;
  readonly page: number;
  readonly top: number;
}

export interface SetPart {
  readonly pdf: Uint8Array;
  readonly pageCount: number;
  readonly places: readonly PagePlace[];
  readonly warnings: readonly string[];
}

export type Answer = SetPart | { readonly error: string };

const { module: typst, workspace, fonts, files } = workerData as ThreadSetUp;
const { NodeCompiler }: typeof import("@myriaddreamin/typst-ts-node-compiler") = createRequire(typst)(typst);

/** A compiler keeps all the code that it has parsed, and a new one searches the system for fonts. */
const REQUESTS_PER_COMPILER = 8;

function newCompiler(): Compiler {
  const made = NodeCompiler.create({ workspace, fontArgs: [{ fontBlobs: fonts.map((font) => Buffer.from(font)) }] });
  for (const [file, bytes] of files) made.mapShadow(file, Buffer.from(bytes));
  return made;
}

let compiler = newCompiler();
let requests = 0;

const messagesOf = (error: NodeError | null): string[] =>
  (error?.shortDiagnostics ?? []).map(({ message }: { message: string }) => message);

function set({ code, pdfStandard }: TypstRequest): Answer {
  const compiled = compiler.compile({ mainFileContent: code });
  const document = compiled.result;
  if (!document) return { error: messagesOf(compiled.takeError())[0] };
  const [places = []] = compiler.query(document, { selector: "<the-places>", field: "value" }) as PagePlace[][];
  const pdf = compiler.pdf(document, pdfStandard ? { pdfStandard, creationTimestamp: 0 } : { pdfTags: false });
  return { pdf, pageCount: document.numOfPages, places, warnings: messagesOf(compiled.takeWarnings()) };
}

function answerTo(request: TypstRequest): Answer {
  try {
    return set(request);
  } catch (error) {
    return { error: (error as Error).message };
  }
}

parentPort?.on("message", (request: TypstRequest) => {
  const answer = answerTo(request);
  // Threads share Typst's cache. What another is using outlives one eviction.
  compiler.evictCache(1);
  if (++requests % REQUESTS_PER_COMPILER === 0) compiler = newCompiler();
  // The pages are freed with the small object that stands for them, and only once the event loop has turned.
  globalThis.gc?.();
  setImmediate(() => parentPort?.postMessage(answer));
});
