// Two values of each type of attribute, as the object model writes them.
const enumerations = (...names) =>
  names.map((name, id) => ({ id, name, description: "", _types: ["RegFieldEnumeration"] }));
const view = (name) => ({ kind: "mode", name, description: "", alternateOf: "" });

const SAMPLES = {
  text: ["Some words", "Other words"],
  word: ["one", "another"],
  name: ["OTHER", undefined],
  flag: [true, undefined],
  notes: [["A note."], ["One.", "Two."]],
  view: [view("fast"), view("slow")],
  constraint: [{ kind: "as-read" }, { kind: "range", minimum: 0, maximum: 1 }],
  properties: [{ owner: "fw" }, { owner: "hw" }],
  effect: [{ _types: ["CLEAR"] }, { _types: ["MODIFY"] }],
  hierarchy: [0, 4].map((offset) => [{ name: "R", offset, dimensions: [] }]),
  values: [enumerations("OFF", "ON"), enumerations("ON", "OFF")],
};

export function samplesOf({ type }) {
  if (!SAMPLES[type.name]) throw new Error(`there are no samples of the type ${type.name}`);
  return SAMPLES[type.name];
}

/** Some of a table's attributes, and now and then a value of the user's own shape. */
export function someAttributes(table, { below, pick }) {
  const chosen = Object.values(table).filter(() => !below(5));
  return Object.fromEntries(chosen.map((each) => [each.key, pick([...samplesOf(each), each.type.shape && [{}]])]));
}
