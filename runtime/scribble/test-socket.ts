// Stands in for the Python of SiFive's Test Socket, so that its `document/Onboarding/` renders unchanged.
import { isAbsent, type Keywords } from "../jinja/values.js";
import type { Element } from "../model/design-model.js";
import { deviceGroups } from "../model/device-groups.js";
import { documentationType } from "../model/elements.js";
import type { Entry } from "./section-library.js";

const LEFT_OUT = ["Core", "CLINT", "Debug", "BusMemory", "ErrorDevice"];

export const SOCKET_FOLDER = "document/Onboarding";

/** True for its `Onboarding.py`, with the template beside it and no port. */
export const needsStandIn = ({ python, template, script }: Entry): boolean =>
  python?.name === `${SOCKET_FOLDER}/Onboarding.py` && template !== undefined && !script;

/** What that Python gives its template. */
export function socketVariables(scope: unknown, context: Keywords): Keywords {
  const { design, product_name: name } = (scope ?? {}) as Element;
  const groups = deviceGroups(design, { nested: false }, ...LEFT_OUT);
  return {
    ...context,
    product_name: [name, context.product_name].find((each) => !isAbsent(each)) ?? "product being described",
    deviceGroups: groups,
    deviceTypes: groups.map(([device]) => documentationType(device)),
  };
}
