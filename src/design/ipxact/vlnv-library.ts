// Finds IP-XACT's documents by their vendor, library, name and version.
import fs from "node:fs";
import path from "node:path";
import { Fault, toFault } from "../../../runtime/jinja/fault.js";
import { didYouMean } from "../../../runtime/jinja/suggest.js";
import { DesignReport } from "../../../runtime/model/validation/design-report.js";
import { decode } from "../../files/encoding.js";
import { shown } from "../../files/file-errors.js";
import { isFile, isFolder, type Reader } from "../../files/reader.js";
import { Report } from "../reading-report.js";
import type { XmlNode } from "../xml/node.js";
import { parseXml } from "../xml/parse-xml.js";

const PARTS = ["vendor", "library", "name", "version"];
const MAX_ENTRIES = 200_000;
/** A document names itself first, but a licence may come before that. */
const HEAD_BYTES = 1 << 15;

export interface IpxactFile {
  readonly root: XmlNode;
  readonly report: Report;
}

export const vlnvIn = ({ attributes }: XmlNode): string => PARTS.map((part) => attributes[part] ?? "").join(":");

/** Nothing unless the file starts as IP-XACT does. It is no input of the run until it is used. */
function vlnvOfFile(file: string): string | undefined {
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    const descriptor = fs.openSync(file, "r");
    const length = fs.readSync(descriptor, head);
    fs.closeSync(descriptor);
    // The cut may fall inside a character, which only UTF-16 cannot be read past.
    const bytes = head.subarray(0, length);
    const decoded = bytes.includes(0) ? decode(bytes, file, () => {}) : bytes.toString();
    const text = decoded.replace(/<!--[\s\S]*?-->/g, "");
    const parts = PARTS.map((part) => new RegExp(`<(?:\\w+:)?${part}>\\s*([^<]*?)\\s*<`).exec(text)?.[1]);
    return parts.includes(undefined) ? undefined : parts.join(":");
  } catch {
    return undefined;
  }
}

export class IpxactLibrary {
  #index: Map<string, string[]> | undefined;
  readonly #read = new Map<string, IpxactFile>();
  /** For each file whose VLNV another has too, whether the two differ. */
  readonly #clashes = new Map<string, boolean>();
  #entries = 0;

  constructor(
    readonly folders: readonly string[],
    readonly reader: Reader,
  ) {}

  #scan(folder: string, index: Map<string, string[]>, seen: Set<string>): void {
    const real = fs.realpathSync(folder);
    if (seen.has(real)) return;
    seen.add(real);
    for (const { name } of this.reader.list(folder)) {
      const file = path.join(folder, name);
      this.#entries++;
      if (this.#entries > MAX_ENTRIES) {
        const reason = `the libraries are past the limit of ${MAX_ENTRIES} files; name smaller ones with --libraries`;
        throw new Fault(reason, { file: shown(folder) });
      }
      if (name.startsWith(".") || name === "node_modules") continue;
      if (isFolder(file)) this.#scan(file, index, seen);
      if (!/\.xml$/i.test(name) || !isFile(file)) continue;
      this.reader.consult(file);
      const vlnv = vlnvOfFile(file);
      if (vlnv) index.set(vlnv, [...(index.get(vlnv) ?? []), file]);
    }
  }

  #indexed(): Map<string, string[]> {
    if (this.#index) return this.#index;
    this.#index = new Map();
    const seen = new Set<string>();
    for (const folder of this.folders) this.#scan(folder, this.#index, seen);
    return this.#index;
  }

  async #parse(file: string): Promise<IpxactFile> {
    const report = new Report(shown(file), new DesignReport(shown(file), this.reader.warn));
    try {
      return { root: await parseXml([this.reader.text(file)], report), report };
    } catch (error) {
      throw toFault(error).passing({ file: shown(file) });
    }
  }

  #differ(file: string, other: string): boolean {
    const differ = this.#clashes.get(file) ?? !fs.readFileSync(file).equals(fs.readFileSync(other));
    this.#clashes.set(file, differ);
    return differ;
  }

  /** The document that an element of another refers to. Nothing, after a warning that ends with `loss`, if there is none. */
  async find(reference: XmlNode, from: Report, loss: string): Promise<IpxactFile | undefined> {
    const vlnv = vlnvIn(reference);
    const [file, other] = this.#indexed().get(vlnv) ?? [];
    if (!file) {
      const hint = didYouMean(vlnv, this.#indexed().keys()) || "; --libraries names the folders to look in";
      from.warn("missing-reference", reference, `"${vlnv}" is in no library, so ${loss}${hint}`);
      return undefined;
    }
    if (other && this.#differ(file, other))
      from.warn(
        "ambiguous-reference",
        reference,
        `"${vlnv}" is both "${shown(file)}" and "${shown(other)}", and the first is taken`,
      );
    const found = this.#read.get(file) ?? (await this.#parse(file));
    this.#read.set(file, found);
    return found;
  }
}
