// The members of a derived element: its own, and those of its bases that it does not replace.

import { filledName } from "../../../runtime/model/registers/name-patterns.js";
import { indexAt } from "../declared-arrays.js";
import { ownMembers } from "./derivation.js";
import { SvdElement } from "./element.js";

export interface SvdMember {
  readonly element: SvdElement;
  /** The elements of an array that have been replaced. */
  readonly except?: ReadonlySet<string>;
}

/** The name of each of its elements. */
function namesOf(element: SvdElement): string[] {
  const { name, axes } = element.level(0, 0);
  if (!axes.length) return [name];
  return Array.from({ length: element.report.checkDim(element.node, axes[0].count) }, (_, at) =>
    filledName(name, [indexAt(axes[0], at)]),
  );
}

/** Registers of one name are not the same register if they are in different alternate groups. */
const keyOf = ({ node }: SvdElement, name: string): string => `${node.value("alternateGroup") ?? ""} ${name}`;

/** What is left of a base's members, beside those that are nearer in the chain. */
function notReplaced(
  base: readonly SvdElement[],
  members: readonly SvdMember[],
  placeOf?: (element: SvdElement) => string,
): SvdMember[] {
  const nearer = members.map(({ element }) => element);
  const keys = new Set(nearer.flatMap((each) => [each.name, ...namesOf(each)].map((name) => keyOf(each, name))));
  const places = new Set(placeOf && nearer.map(placeOf));
  return base.flatMap((element): SvdMember[] => {
    if (keys.has(keyOf(element, element.name))) return [];
    if (placeOf && places.has(placeOf(element))) return [];
    const except = new Set(namesOf(element).filter((name) => keys.has(keyOf(element, name))));
    return [{ element, except: except.size ? except : undefined }];
  });
}

/** `placeOf` says where a field lies, since one at exactly the same bits replaces it too. */
export function membersOf(owner: SvdElement, placeOf?: (element: SvdElement) => string): SvdMember[] {
  const [own, ...inherited] = owner.chain.map((node) =>
    ownMembers(node).map((each) => new SvdElement(each, owner.derivation)),
  );
  let members: SvdMember[] = own.map((element) => ({ element }));
  for (const base of inherited) {
    if (members.length) members = [...notReplaced(base, members, placeOf), ...members];
    else members = base.map((element) => ({ element }));
  }
  return members;
}
