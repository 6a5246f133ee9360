// A list and a count that the template builds up, a computed key and a joiner, as in a database's schema.
import { Dice, many, type Sample, sample } from "./sample.js";
import { Chunks } from "./tricks.js";

interface Column {
  name: string;
  kind: string;
  size: number | null;
  key: boolean;
  nullable: boolean;
}
interface Context {
  types: Record<string, string>;
  tables: { name: string; columns: Column[] }[];
}

function write({ types, tables }: Context): string {
  const chunks = new Chunks();
  let out = "";
  let total = 0;
  for (const { name, columns } of tables) {
    out = chunks.spill(out);
    const keys: string[] = [];
    out += `CREATE TABLE ${name} (\n`;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      total++;
      if (column.key) keys.push(column.name);
      const comma = keys.length || at < columns.length - 1 ? "," : "";
      out += `  ${column.name.padEnd(16)} ${types[column.kind]}${column.size ? `(${column.size})` : ""}${column.nullable ? "" : " NOT NULL"}${comma}\n`;
    }
    if (keys.length) out += `  PRIMARY KEY (${keys.join(", ")})\n`;
    const shown = columns.filter(({ kind }) => kind !== "blob" && kind !== "json");
    out += `);\nCREATE VIEW ${name.slice(0, 8)}_view AS SELECT ${shown.map((column) => column.name).join(", ")} FROM ${name};\n`;
  }
  return chunks.end(`${out}-- ${total} columns`);
}

export function Schema(): Sample {
  const dice = new Dice();
  const types = { int: "INTEGER", text: "VARCHAR", time: "TIMESTAMP", blob: "BYTEA", json: "JSONB" };
  const column = (): Column => ({
    name: `${dice.word()}_${dice.word()}`,
    kind: dice.pick(Object.keys(types)),
    size: dice.sometimes(4, 64) ?? null,
    key: !dice.below(6),
    nullable: !dice.below(2),
  });
  const tables = many(50, () => ({ name: `${dice.word()}_${dice.word()}s`, columns: many(9, column) }));
  return sample("text", { types, tables }, write);
}
