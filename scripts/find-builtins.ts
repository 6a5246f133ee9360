// Reads what templates can call from the tags in doc comments, so that adding a filter touches one place.
//
//   @filter name [alias...]    @test name [alias...]    @global name [alias...]
//   @method owner.name         @property owner.name     (the first parameter is the value itself)
//   @method                    on a method of an exported class, so that it takes named arguments
//   @alias other=parameter...                           the Python release's names for its parameters
//   @infallible                                         it never throws, so compiled code gives it no position
//   @reaches word                                       what it looks up through `env`, if not everything: see `Facts`
//   @takes parameter=word...   @gives word              for the inference: src/compiler/infer/stored-types.ts has the words
//
// A template names a parameter in snake_case, less any underscore at its ends. The order is
// `(env?, ...parameters, kwargs?, ...rest)`, where `env` and `kwargs` are known by those names.
import path from "node:path";
import { type FunctionDeclaration, type JSDocableNode, type MethodDeclaration, Project, ts } from "ts-morph";
import type { Signature } from "../runtime/jinja/signature.js";
import { type Facts, GIVES, TAKES } from "../src/compiler/infer/stored-types.js";

const KINDS = ["filter", "test", "global", "method", "property"] as const;

export interface Builtin extends Pick<Facts, "takes" | "gives" | "infallible" | "reaches"> {
  readonly kind: (typeof KINDS)[number] | "member";
  readonly names: readonly string[];
  /** Relative to the folder searched. */
  readonly file: string;
  /** The expression that reaches it from its module. */
  readonly path: string;
  readonly signature?: Signature;
  /** The source text of each parameter's default, by its name in templates. */
  readonly defaults: ReadonlyMap<string, string>;
  readonly description: string;
  readonly declaration?: FunctionDeclaration;
}

const snakeCase = (name: string): string =>
  name.replace(/^_|_$/g, "").replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

type Declaration = FunctionDeclaration | MethodDeclaration;

function readSignature(node: Declaration, name: string, exported?: string): Signature {
  const all = node.getParameters();
  const aliases = wordsOf(node, "alias").map((pair) => pair.split("="));
  const plain = all.filter((parameter) => !parameter.isRestParameter() && !/^(env|kwargs)$/.test(parameter.getName()));
  return {
    name,
    parameters: plain.map((parameter) => snakeCase(parameter.getName())),
    aliases: aliases.length ? Object.fromEntries(aliases) : undefined,
    required: plain.filter((parameter) => !parameter.hasQuestionToken() && !parameter.hasInitializer()).length,
    env: all[0]?.getName() === "env" || undefined,
    kwargs: all.some((parameter) => parameter.getName() === "kwargs") || undefined,
    varargs: all.some((parameter) => parameter.isRestParameter()) || undefined,
    exported,
  };
}

function readDefaults(node?: Declaration): Map<string, string> {
  const given = node?.getParameters().filter((parameter) => parameter.hasInitializer()) ?? [];
  return new Map(
    given.map((parameter) => [snakeCase(parameter.getName()), parameter.getInitializerOrThrow().getText()]),
  );
}

function tagsOf(node: JSDocableNode): { kind: (typeof KINDS)[number]; names: string[]; description: string }[] {
  const doc = node.getJsDocs().at(-1);
  return (doc?.getTags() ?? []).flatMap((tag) => {
    const kind = KINDS.find((known) => known === tag.getTagName());
    // Read from the text: TypeScript gives `@property` a meaning of its own.
    const names = tag.getText().split("\n")[0].trim().split(/\s+/).slice(1);
    return kind ? [{ kind, names, description: doc?.getDescription().trim() ?? "" }] : [];
  });
}

function wordsOf(node: Declaration, tag: string): string[] {
  const tags = node.getJsDocs().at(-1)?.getTags() ?? [];
  return tags.filter((each) => each.getTagName() === tag).flatMap((each) => each.getCommentText()?.split(/\s+/) ?? []);
}

function typeTagsOf(
  node: FunctionDeclaration,
  { parameters, kwargs }: Signature,
): Pick<Facts, "takes" | "gives" | "infallible" | "reaches"> {
  const [given] = wordsOf(node, "gives");
  const gives = GIVES.find((word) => word === given);
  if (given && !gives) throw new Error(`${node.getName()}: @gives has no word "${given}"`);
  const takes = wordsOf(node, "takes").map((pair) => {
    const [parameter, ...words] = pair.split(/[=,]/);
    const isParameter = parameter === "args" || kwargs || parameters.includes(parameter);
    if (!isParameter || words.some((word) => !TAKES.includes(word)))
      throw new Error(`${node.getName()}: @takes ${pair} names no parameter, or has an unknown word`);
    return [parameter, words];
  });
  const tags = node.getJsDocs().at(-1)?.getTags() ?? [];
  const infallible = tags.some((tag) => tag.getTagName() === "infallible") || undefined;
  const [reaches] = wordsOf(node, "reaches");
  return { takes: takes.length ? Object.fromEntries(takes) : undefined, gives, infallible, reaches };
}

export function runtimeProject(): Project {
  const target = ts.ScriptTarget.ES2023;
  const module = ts.ModuleKind.Preserve;
  return new Project({ compilerOptions: { strict: true, types: [], lib: ["lib.es2023.d.ts"], target, module } });
}

/** Every tagged export under a folder, in a stable order. */
export function findBuiltins(folder: string, project = runtimeProject()): Builtin[] {
  const sources = project.addSourceFilesAtPaths([`${folder}/**/*.ts`, "!**/*.generated.ts"]);
  const found: Builtin[] = [];
  for (const source of sources.sort((a, b) => (a.getFilePath() < b.getFilePath() ? -1 : 1))) {
    const file = path.relative(folder, source.getFilePath()).replaceAll(path.sep, "/");
    for (const node of source.getFunctions()) {
      const target = node.getNameOrThrow();
      const tags = tagsOf(node);
      const exported = tags.some(({ kind }) => /^(?:filter|test|global)$/.test(kind)) ? target : undefined;
      for (const tag of tags) {
        const signature = readSignature(node, tag.names[0].replace(/^\w+\./, ""), exported);
        found.push({
          ...tag,
          file,
          path: target,
          signature,
          defaults: readDefaults(node),
          declaration: node,
          ...typeTagsOf(node, signature),
        });
      }
    }
    for (const node of source.getVariableStatements()) {
      const target = node.getDeclarations()[0].getName();
      for (const tag of tagsOf(node)) found.push({ ...tag, file, path: target, defaults: readDefaults() });
    }
    for (const owner of source.getClasses()) {
      for (const node of owner.getMethods()) {
        for (const { description } of tagsOf(node)) {
          const type = owner.getNameOrThrow();
          const name = node.getName();
          found.push({
            kind: "member",
            names: [`${type}.${name}`],
            file,
            path: `${type}.prototype.${name}`,
            signature: readSignature(node, name),
            defaults: readDefaults(node),
            description,
          });
        }
      }
    }
  }
  return found;
}
