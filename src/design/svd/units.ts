// What the addresses of an SVD file count.
import type { XmlNode } from "../xml/node.js";
import { ownMembers } from "./derivation.js";
import type { SvdElement } from "./element.js";
import { parseNumber } from "./svd-numbers.js";

/** Fewer neighbours than this could be far apart by chance. */
const ENOUGH_NEIGHBOURS = 16;

function numberIn(node: XmlNode, tag: string): number {
  const text = node.value(tag);
  return text ? Number(parseNumber(text)) : Number.NaN;
}

/** For each two registers that follow one another, adds the bits of the first for each address between them. */
function addDensities(owner: XmlNode, outerSize: number, found: number[]): void {
  const usualSize = numberIn(owner, "size") || outerSize;
  const members = ownMembers(owner);
  const offsets = members.map((member) => numberIn(member, "addressOffset"));
  for (let at = 0; at < members.length; at++) {
    const member = members[at];
    if (member.name !== "register") {
      addDensities(member, usualSize, found);
      continue;
    }
    const step = numberIn(member, "dimIncrement") || offsets[at + 1] - offsets[at];
    const size = numberIn(member, "size") || usualSize;
    if (step > 0 && size > 8) found.push(size / step);
  }
}

/** Some vendors give the width of their bus here, though their addresses count bytes. */
export function unitBitsOf(chip: SvdElement): number {
  const { node, report } = chip;
  const declared = report.checkBits(node, chip.number("addressUnitBits") || 8);
  if (declared <= 8) return declared;
  const found: number[] = [];
  addDensities(node, 32, found);
  const asBytes = found.filter((bits) => bits === 8).length;
  if (asBytes < ENOUGH_NEIGHBOURS || found.some((bits) => bits > 8)) return declared;
  const reason = `<addressUnitBits> is ${declared}, but the spacing of the registers fits byte addresses, so addresses are taken to count bytes`;
  report.warn("address-units", node.child("addressUnitBits") ?? node, reason);
  return 8;
}
