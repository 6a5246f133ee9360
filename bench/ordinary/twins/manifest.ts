// Captured blocks, indenting, sorted dicts and JSON, as in a deployment's YAML.
import { Dice, many, type Sample, sample } from "./sample.js";
import { Chunks, toJson } from "./tricks.js";

interface Service {
  name: string;
  image: string;
  replicas?: number;
  labels: Record<string, string | number>;
  args: string[];
  env: Record<string, string | number>;
}

function write({ registry, services }: { registry: string; services: Service[] }): string {
  const chunks = new Chunks();
  let out = "";
  for (const service of services) {
    out = chunks.spill(out);
    let labels = "";
    for (const key of Object.keys(service.labels).sort()) labels += `${key}: ${toJson(service.labels[key])}\n`;
    out += `---\nkind: Deployment\nmetadata:\n  name: ${service.name.toLowerCase().replaceAll("_", "-")}\n`;
    out += `  labels:\n    ${labels.trim().replaceAll("\n", "\n    ")}\nspec:\n  replicas: ${service.replicas ?? 1}\n`;
    out += `  image: ${registry}/${service.image.split(":")[0]}\n  args: ${toJson(service.args)}\n`;
    const variables = Object.entries(service.env);
    if (variables.length) out += "  env:\n";
    for (const [name, value] of variables) out += `    - { name: ${name.toUpperCase()}, value: "${value}" }\n`;
  }
  return chunks.end(out);
}

export function Manifest(): Sample {
  const dice = new Dice();
  const services = many(
    60,
    (): Service => ({
      name: `${dice.word()}_API`,
      image: `${dice.word()}:1.${dice.below(20)}`,
      replicas: dice.sometimes(2, 3),
      labels: { tier: dice.word(), app: dice.word(), version: dice.below(9) },
      args: many(3, () => `--${dice.word()}`),
      env: dice.sometimes(4, {}) ?? { log_level: dice.word(), port: 8000 + dice.below(99), mode: dice.word() },
    }),
  );
  return sample("text", { registry: "registry.example", services }, write);
}
