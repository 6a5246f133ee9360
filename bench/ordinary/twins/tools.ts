// A recursive macro over a schema, slices and strings joined with `+`, as in a chat template that describes tools.
import { Dice, many, type Sample, sample } from "./sample.js";
import { capitalized } from "./tricks.js";

interface Spec {
  type: string;
  enum?: string[];
  items?: Spec;
  properties?: Record<string, Spec>;
  required?: string[];
}
interface Turn {
  role: string;
  content: string | { type: string; text?: string }[];
}
interface Context {
  tools: { name: string; description: string; parameters: Spec }[];
  turns: Turn[];
}

function typeOf(spec: Spec): string {
  if (spec.enum?.length) return `"${spec.enum.join('" | "')}"`;
  if (spec.type === "array") return `${typeOf(spec.items as Spec)}[]`;
  if (!spec.properties) return spec.type === "integer" || spec.type === "float" ? "number" : spec.type;
  let out = "";
  for (const [name, member] of Object.entries(spec.properties))
    out += `${out ? ", " : ""}${name}${spec.required?.includes(name) ? "" : "?"}: ${typeOf(member)}`;
  return `{ ${out} }`;
}

function write({ tools, turns }: Context): string {
  let out = "";
  for (const tool of tools)
    out += `// ${tool.description}\ntype ${tool.name} = (_: ${typeOf(tool.parameters)}) => any;\n`;
  for (let at = 1; at < turns.length; at++) {
    const { role, content } = turns[at];
    const speaker = role === "user" ? "Human" : capitalized(role);
    if (at === 1 || turns[at - 1].role !== role) out += `\n### ${speaker}\n`;
    if (typeof content === "string") out += content.trim();
    else for (const part of content) out += part.text ?? "<image>";
  }
  return out;
}

export function Tools(): Sample {
  const dice = new Dice();
  const record = (depth: number): Spec => {
    const properties = Object.fromEntries(many(4, () => [dice.word(), spec(depth - 1)]));
    return { type: "object", properties, required: dice.sometimes(2, Object.keys(properties).slice(0, 2)) };
  };
  const spec = (depth: number): Spec => {
    if (depth && !dice.below(4)) return record(depth);
    if (!dice.below(5)) return { type: "array", items: { type: "string" } };
    return { type: dice.pick(["string", "integer", "boolean"]), enum: dice.sometimes(5, dice.words(3).split(" ")) };
  };
  const tools = many(10, () => ({ name: dice.word(), description: dice.words(12), parameters: record(2) }));
  const parts = (): Turn["content"] => [{ type: "image" }, { type: "text", text: dice.words(15) }];
  const turns = many(30, () => ({
    role: dice.pick(["user", "assistant", "tool"]),
    content: dice.below(4) ? dice.words(30) : parts(),
  }));
  return sample("text", { tools, turns }, write);
}
