// A seeded sample of Stryker's mutants, in the code that decides a fact or a result.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { Instrumenter } from "@stryker-mutator/instrumenter";
import { Node, Project } from "ts-morph";

/** For each folder, the tests that may see a mutant that acts as its module loads. */
export const TESTS_OF: Readonly<Record<string, readonly string[]>> = {
  "src/design": ["test/design", "test/golden", "test/cli"],
  "runtime/model": ["test/model", "test/design", "test/publish", "test/cli", "test/golden"],
  "src/changes": ["test/model", "test/cli"],
  "src/compiler/emit": ["test/cli/emitted", "test/language"],
  "runtime/tables": ["test/tables", "test/golden", "test/publish", "test/compat", "test/design"],
  "runtime/code": ["test/code"],
};

type Found = Awaited<ReturnType<Instrumenter["instrument"]>>["mutants"][number];

export interface Mutant {
  readonly id: string;
  readonly file: string;
  /** Its place and its change. It is the same from run to run while the file is. */
  readonly name: string;
  /** It is in no function. */
  readonly isStatic: boolean;
}

const SILENT = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };
const OPTIONS = { plugins: null, excludedMutations: [], ignorers: [] };
const instrumenter = new Instrumenter(SILENT as unknown as ConstructorParameters<typeof Instrumenter>[0]);

function sourcesIn(root: string, folders: readonly string[]): { name: string; content: string }[] {
  const names = folders.flatMap((folder) => {
    if (folder.endsWith(".ts")) return [folder];
    const inside = fs.readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" });
    return inside.filter((name) => name.endsWith(".ts")).map((name) => `${folder}/${name}`);
  });
  return names.sort().map((name) => ({ name, content: fs.readFileSync(path.join(root, name), "utf8") }));
}

function nameOf({ fileName, location: { start, end }, replacement }: Found, content: string): string {
  const lines = content.split("\n").slice(start.line, end.line + 1);
  const original = lines
    .join("\n")
    .slice(start.column, lines.join("\n").length - (lines.at(-1)?.length ?? 0) + end.column);
  const brief = (code: string): string => code.replace(/\s+/g, " ").slice(0, 100);
  return `${fileName}:${start.line + 1}:${start.column + 1}: ${brief(original)}  ->  ${brief(replacement)}`;
}

function isOutsideFunctions({ fileName, location: { start } }: Found, content: string, project: Project): boolean {
  const file = project.getSourceFile(fileName) ?? project.createSourceFile(fileName, content);
  const offset = file.compilerNode.getPositionOfLineAndCharacter(start.line, start.column);
  const around = file.getDescendantAtPos(offset)?.getAncestors() ?? [];
  return !around.some(
    (node) => (Node.isParametered(node) || Node.isClassDeclaration(node)) && node.getStart() < offset,
  );
}

/** The build refuses a call at the top of the runtime, and Stryker's helpers set themselves up without theirs. */
const buildable = (planted: string): string => `// @ts-nocheck\n${planted.replace(/^stryNS_\w+\(\);$/m, "")}`;

/** The first so many, in an order that depends only on the seed and on each one's name. */
export function sampleOf(names: readonly string[], seed: string, count: number): string[] {
  const ranked = names.map((name) => ({ name, rank: createHash("sha1").update(`${seed} ${name}`).digest("hex") }));
  ranked.sort((a, b) => (a.rank < b.rank ? -1 : 1));
  return ranked.slice(0, count).map(({ name }) => name);
}

/** Rewrites the files under `root`, so that a variable of the environment switches on any one of the chosen mutants. */
export async function plant(
  root: string,
  folders: readonly string[],
  choose: (names: readonly string[]) => readonly string[],
): Promise<Mutant[]> {
  const sources = sourcesIn(root, folders);
  const contents = new Map(sources.map(({ name, content }) => [name, content]));
  const named = (found: Found): string => nameOf(found, contents.get(found.fileName) ?? "");
  const all = await instrumenter.instrument(
    sources.map((source) => ({ ...source, mutate: true })),
    OPTIONS,
  );
  const wanted = new Set(choose([...new Set(all.mutants.map(named))]));
  const chosen = all.mutants.filter((found) => wanted.has(named(found)));
  const files = sources
    .map((source) => ({
      ...source,
      mutate: chosen.filter(({ fileName }) => fileName === source.name).map(({ location }) => location),
    }))
    .filter(({ mutate }) => mutate.length);
  const planted = await instrumenter.instrument(files, OPTIONS);
  for (const { name, content } of planted.files) fs.writeFileSync(path.join(root, name), buildable(content));
  console.log(`${wanted.size} of ${all.mutants.length} mutants`);
  const project = new Project({ useInMemoryFileSystem: true });
  return planted.mutants
    .filter((found) => wanted.delete(named(found)))
    .map((found) => ({
      id: found.id,
      file: found.fileName,
      name: named(found),
      isStatic: isOutsideFunctions(found, contents.get(found.fileName) ?? "", project),
    }));
}
