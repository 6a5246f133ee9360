// Leads from the preprocessed text back to the user's files.
import { Fault, type Place, placeAt } from "../../../runtime/jinja/fault.js";

/** One reading of a file. */
export interface RdlFile {
  readonly path: string;
  /** As messages name it. */
  readonly file: string;
  readonly text: string;
  readonly includedAt?: FileSpot;
}

export interface FileSpot {
  readonly file: RdlFile;
  readonly offset: number;
}

/** A stretch of the preprocessed text. All that a macro gives is at the place of its use. */
interface TextSegment extends FileSpot {
  readonly start: number;
  readonly isExpansion: boolean;
}

const placeOfSpot = ({ file, offset }: FileSpot): Place => placeAt(file.file, file.text, offset);

/** With the chain of includes that led there. */
export function faultAt(spot: FileSpot, reason: string): Fault {
  const fault = new Fault(reason, placeOfSpot(spot));
  let { file } = spot;
  while (file.includedAt) {
    fault.leaving(file.file, "included").passing(placeOfSpot(file.includedAt));
    file = file.includedAt.file;
  }
  return fault;
}

export class Preprocessed {
  text = "";
  /** Where the text of each of the design's files ends. */
  readonly ends: number[] = [];
  readonly #segments: TextSegment[] = [];

  add(text: string, { file, offset }: FileSpot, isExpansion: boolean): void {
    this.#segments.push({ start: this.text.length, file, offset, isExpansion });
    this.text += text;
  }

  #spotOf(at: number): FileSpot {
    const { start, file, offset, isExpansion } =
      this.#segments.findLast((segment) => segment.start <= at) ?? this.#segments[0];
    return { file, offset: isExpansion ? offset : offset + at - start };
  }

  placeOf(at: number): Place {
    return placeOfSpot(this.#spotOf(at));
  }

  readonly fault = (at: number, reason: string): Fault => faultAt(this.#spotOf(at), reason);
}

/** Makes the error for a place in the preprocessed text. */
export type RefuseAt = Preprocessed["fault"];
