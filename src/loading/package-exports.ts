import { Fault } from "../../runtime/jinja/fault.js";
import { safe } from "../../runtime/jinja/filters/html-filters.js";
import { float } from "../../runtime/jinja/values.js";
import { parseJson } from "../../runtime/json.js";

/** What a script gets from `import ... from "scribblec"`. In a bundle, the runtime has the same names. */
export const FOR_SCRIPTS = { Fault, float, parseJson, safe };
