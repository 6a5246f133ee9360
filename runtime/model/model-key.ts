import { Fault } from "../jinja/fault.js";
import { str } from "../jinja/printing.js";
import { didYouMean } from "../jinja/suggest.js";
import { isDict } from "../jinja/values.js";
import { SHAPES } from "./added-keys.js";
import type { Element } from "./design-model.js";
import { ALL_ATTRIBUTES } from "./registers/attributes.js";
import type { Shape } from "./shapes.js";

let shapesByKey: Map<string, Shape<unknown>> | undefined;

function allShapes(): ReadonlyMap<string, Shape<unknown>> {
  if (shapesByKey) return shapesByKey;
  shapesByKey = new Map(Object.entries(SHAPES));
  for (const { key, type } of ALL_ATTRIBUTES) if (type.shape) shapesByKey.set(key, type.shape);
  return shapesByKey;
}

/**
 * Reads one of the object model's newer keys, as in `device | model_key("notes")`. It gives `none` if the key is missing,
 * or if the design uses that name for data of its own.
 * @filter model_key
 * @takes key=text
 */
export function modelKey(element: unknown, key: unknown): unknown {
  const name = str(key);
  const shapes = allShapes();
  const shape = shapes.get(name);
  if (!shape) throw new Fault(`model_key does not know the key "${name}"${didYouMean(name, shapes.keys())}`);
  return isDict(element) ? (shape((element as Element)[name]) ?? null) : null;
}
