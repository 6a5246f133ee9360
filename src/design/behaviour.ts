// How a register or field behaves, in the words that SVD and IP-XACT share.

import type { WriteConstraint } from "../../runtime/model/design-model.js";
import type { FieldDetails } from "../../runtime/model/registers/attributes.js";
import { unlessEmpty } from "../../runtime/model/registers/details.js";
import { accessMark, effectName, isWriteOnce } from "../../runtime/model/registers/side-effects.js";

export interface Behaviour {
  readonly access?: string;
  /** Empty says that a write only stores, whatever the register's is. */
  readonly writeEffect?: string;
  readonly readEffect?: string;
  readonly writeConstraint?: WriteConstraint;
}

export interface Settled {
  readonly access: string;
  readonly details: FieldDetails | undefined;
}

/** A field has what its register has, unless it says otherwise or cannot be written or read at all. */
export function settleBehaviour(own: Behaviour, outer: Behaviour, more?: FieldDetails): Settled {
  const word = own.access ?? outer.access ?? "read-write";
  const access = accessMark(word);
  const onWrite = access === "RO" || access === "NA" ? undefined : outer;
  const onRead = access === "WO" || access === "NA" ? undefined : outer;
  const writeEffect = own.writeEffect ?? onWrite?.writeEffect;
  const readEffect = own.readEffect ?? onRead?.readEffect;
  const writeConstraint = own.writeConstraint ?? onWrite?.writeConstraint;
  const writeOnce = isWriteOnce(word);
  if (!more && !writeEffect && !readEffect && !writeConstraint && !writeOnce) return { access, details: undefined };
  const details = {
    ...more,
    writeEffect: writeEffect ? effectName(writeEffect) : undefined,
    readEffect: readEffect ? effectName(readEffect) : undefined,
    writeOnce: writeOnce || undefined,
    writeConstraint,
  };
  return { access, details: unlessEmpty(details) };
}

/** Nothing if there are none. */
export function notesFrom(...notes: (string | false | undefined)[]): string[] | undefined {
  const given = notes.filter((note): note is string => Boolean(note));
  return given.length ? given : undefined;
}
