// Subscripts, a namespace, string methods and JSON, as in a language model's chat template.
import { Dice, many, type Sample, sample } from "./sample.js";
import { toJson } from "./tricks.js";

interface Message {
  role: string;
  content: string;
  calls?: { name: string; arguments: object }[];
}
interface Context {
  add_generation_prompt: boolean;
  tools: object[];
  messages: Message[];
}

function write({ messages, tools, add_generation_prompt }: Context): string {
  let system = "";
  let lastUser = -1;
  for (let at = 0; at < messages.length; at++) {
    const m = messages[at];
    if (m.role === "system") system += m.content;
    if (m.role === "user" && !m.content.startsWith("<result>")) lastUser = at;
  }
  let out = `<|open|>system\n${system}`;
  for (const tool of tools) out += `\n${toJson(tool)}`;
  out += "<|close|>\n";
  let index = -1;
  for (const m of messages) {
    if (m.role === "system") continue;
    index++;
    let text = typeof m.content === "string" ? m.content : "";
    if (m.role === "assistant") {
      if (text.includes("</plan>") && index < lastUser) text = (text.split("</plan>").at(-1) ?? "").replace(/^\n+/, "");
      out += `<|open|>assistant\n${text.trim()}`;
      for (const c of m.calls ?? []) out += `\n<call name="${c.name}">${toJson(c.arguments)}</call>`;
      out += "<|close|>\n";
    } else if (m.role === "user" || m.role === "tool") out += `<|open|>${m.role}\n${text.trim()}<|close|>\n`;
  }
  return add_generation_prompt ? `${out}<|open|>assistant\n` : out;
}

export function Chat(): Sample {
  const dice = new Dice();
  const parameters = { type: "object", properties: { q: { type: "string" } }, required: ["q"] };
  const tools = many(3, () => ({ name: dice.word(), description: dice.words(10), parameters }));
  const rounds = many(10, (): Message[] => [
    { role: "user", content: `${dice.words(30)} ` },
    {
      role: "assistant",
      content: `<plan>${dice.words(20)}</plan>\n\n${dice.words(20)}`,
      calls: [{ name: dice.word(), arguments: { q: dice.words(3), n: dice.below(9) } }],
    },
    { role: "tool", content: dice.words(40) },
    { role: "assistant", content: dice.words(60) },
  ]);
  const messages = [{ role: "system", content: dice.words(30) }, ...rounds.flat()];
  return sample("text", { add_generation_prompt: true, tools, messages }, write);
}
