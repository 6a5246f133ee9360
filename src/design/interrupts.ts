import type { Interrupt } from "../../runtime/model/design-model.js";
import { groupsOf } from "../../runtime/model/groups-of.js";

/** An interrupt that a file lists several times is one interrupt, with all that is said of it. */
export function eachOnce(interrupts: readonly Interrupt[]): Interrupt[] {
  return groupsOf(interrupts, ({ name, numberAtReceiver }) => `${name}\n${numberAtReceiver}`).map((same) => {
    const descriptions = new Set(same.map(({ description }) => description).filter(Boolean));
    return { ...same[0], description: [...descriptions].join("\n") };
  });
}
