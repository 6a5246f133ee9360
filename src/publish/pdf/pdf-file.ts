// A PDF that is written an object at a time, so that none stays in memory.
import { createHash } from "node:crypto";
import {
  PDFArray,
  PDFContext,
  PDFCrossRefSection,
  PDFDict,
  type PDFObject,
  PDFRawStream,
  PDFRef,
  PDFTrailer,
  PDFTrailerDict,
} from "@cantoo/pdf-lib";

/** The second line tells other programs that the file is not text. */
const HEADER = Buffer.from("%PDF-1.7\n%\x81\x81\x81\x81\n", "latin1");
const END_OF_OBJECT = Buffer.from("\nendobj\n");
const LINE_END = Buffer.from("\n");

interface Writable {
  sizeInBytes(): number;
  copyBytesInto(buffer: Uint8Array, offset: number): number;
}

function bytesOf(object: Writable): Buffer {
  const bytes = Buffer.allocUnsafe(object.sizeInBytes());
  object.copyBytesInto(bytes, 0);
  return bytes;
}

export class PdfFile {
  /** Only makes objects and their numbers. */
  readonly context = PDFContext.create();
  /** By the object's number. */
  readonly #offsets: number[] = [];
  readonly #shared = new Map<string, PDFRef>();
  #length = 0;

  constructor(readonly write: (bytes: Uint8Array) => void) {
    this.#add(HEADER);
  }

  #add(bytes: Uint8Array): void {
    this.write(bytes);
    this.#length += bytes.length;
  }

  #put(bytes: Buffer, ref: PDFRef): PDFRef {
    this.#offsets[ref.objectNumber] = this.#length;
    this.#add(Buffer.concat([Buffer.from(`${ref.objectNumber} 0 obj\n`), bytes, END_OF_OBJECT]));
    return ref;
  }

  put(object: PDFObject, ref = this.context.nextRef()): PDFRef {
    return this.#put(bytesOf(object), ref);
  }

  /** Objects with the same bytes are written once. */
  share(object: PDFObject): PDFRef {
    const bytes = bytesOf(object);
    const hash = createHash("sha256").update(bytes).digest("base64");
    const ref = this.#shared.get(hash) ?? this.#put(bytes, this.context.nextRef());
    this.#shared.set(hash, ref);
    return ref;
  }

  /** Every number that was given out must have had its object. */
  end(trailer: Readonly<Record<string, PDFObject | undefined>>): void {
    const table = PDFCrossRefSection.create();
    for (let number = 1; number < this.#offsets.length; number++)
      table.addEntry(PDFRef.of(number), this.#offsets[number]);
    const start = this.#length;
    const entries = PDFTrailerDict.of(this.context.obj({ ...trailer, Size: this.#offsets.length }));
    for (const each of [table, entries, PDFTrailer.forLastCrossRefSectionOffset(start)])
      this.#add(Buffer.concat([bytesOf(each), LINE_END]));
  }
}

/** Copies objects of one document into the file, with all that they refer to. */
export class Copier {
  /** What each object became. Those that lead in a circle, as pages do, are put here first. */
  readonly copies = new Map<PDFRef, PDFRef>();

  constructor(
    readonly source: PDFContext,
    readonly file: PdfFile,
  ) {}

  #copyReferred(ref: PDFRef): PDFRef {
    const copy = this.copies.get(ref) ?? this.file.share(this.copy(this.source.lookup(ref) as PDFObject));
    this.copies.set(ref, copy);
    return copy;
  }

  copyDictionary(dictionary: PDFDict): PDFDict {
    const entries = dictionary.entries().map(([key, value]) => [key, this.copy(value)] as const);
    return PDFDict.fromMapWithContext(new Map(entries), this.file.context);
  }

  copy(object: PDFObject): PDFObject {
    if (object instanceof PDFRef) return this.#copyReferred(object);
    if (object instanceof PDFDict) return this.copyDictionary(object);
    if (object instanceof PDFRawStream) return PDFRawStream.of(this.copyDictionary(object.dict), object.contents);
    if (object instanceof PDFArray) return this.file.context.obj(object.asArray().map((item) => this.copy(item)));
    return object;
  }
}
