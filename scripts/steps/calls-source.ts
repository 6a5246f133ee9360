// The source of what compiled code calls: each filter, test and global with a position to give its faults, and each
// common method behind one test of its receiver.
import path from "node:path";
import { directMethodName } from "../../src/compiler/emit/direct-methods.js";
import type { Facts, Stored, TypeLibrary } from "../../src/compiler/infer/stored-types.js";
import type { Builtin } from "../find-builtins.js";
import { ROOT } from "../project-root.js";

export const specifier = (file: string): string => JSON.stringify(`./${file.replace(/\.ts$/, ".js")}`);

const IMPORTS = [
  'import * as entries from "./builtins.generated.js";',
  'import { invokeOther } from "./jinja/dynamic-calls.js";',
  'import type { Environment } from "./jinja/environment.js";',
  'import { isElement } from "./jinja/lookup.js";',
  'import { type At, placed } from "./jinja/placing.js";',
  'import { type Signature, sign, signatureOf } from "./jinja/signature.js";',
  'import { type Dynamic, isInt, isList, isPlain } from "./jinja/values.js";',
];

/** By owner, when a receiver surely has the built-in method of a name. */
const RECEIVERS: Readonly<Record<string, (name: string) => string>> = {
  str: () => 'typeof self === "string"',
  int: () => "isInt(self)",
  list: () => "isList(self) && !env.run.compat",
  dict: (name) => `isPlain(self) && typeof self.${name} !== "function"`,
  element: (name) => `isPlain(self) && self.${name} === undefined && isElement(env, self)`,
};

interface Parameter {
  readonly declared: string;
  readonly passed: string;
}

/** All but `env`. */
function parametersOf({ declaration }: Builtin): Parameter[] {
  const own = declaration?.getParameters().filter((each) => each.getName() !== "env") ?? [];
  return own.map((each, at) =>
    each.isRestParameter()
      ? { declared: "...rest: Dynamic[]", passed: "...rest" }
      : { declared: `a${at}?: Dynamic`, passed: `a${at}` },
  );
}

const holdsAny = (stored: Stored): boolean =>
  stored.kind === "list" ? holdsAny(stored.item) : stored.kind === "any" && !stored.exported;

/** Where the inference knows more than the declaration does, the variable that gets the result has the type. */
const resultType = ({ gives, result }: Facts, target: string): string =>
  gives || holdsAny(result) ? "Dynamic" : `ReturnType<typeof ${target}>`;

const placing = (call: string): string => `try { return ${call}; } catch (error) { throw placed(error, at); }`;

/** `entry` is the name of the signed function in the tables. */
function callLine(builtin: Builtin, facts: Facts, target: string, entry: string): string {
  const { kind, signature, file, path: name } = builtin;
  if (facts.infallible) return `export { ${name} } from ${specifier(file)};`;
  const parameters = parametersOf(builtin);
  const declared = ["at: At | undefined", ...parameters.map((each) => each.declared)];
  const passed = parameters.map((each) => each.passed);
  if (signature?.env) {
    declared.unshift("env: Environment<Dynamic>");
    passed.unshift("env");
  }
  const code = `function ${name}(${declared.join(", ")}): ${resultType(facts, target)} { ${placing(`${target}(${passed.join(", ")})`)} }`;
  if (kind !== "global") return `export ${code}`;
  return `export const ${name} = sign(${code}, signatureOf(entries.${entry}) as Signature);`;
}

function methodLines(builtin: Builtin, target: string): string[] {
  const parameters = parametersOf(builtin).slice(1);
  const declared = [
    "env: Environment<Dynamic>",
    "at: At | undefined",
    "self: unknown",
    ...parameters.map((each) => each.declared),
  ];
  const passed = parameters.map((each) => each.passed);
  const call = `${target}(${[...(builtin.signature?.env ? ["env"] : []), "self", ...passed].join(", ")})`;
  return builtin.names.flatMap((key) => {
    const [owner, name] = key.split(".");
    const direct = directMethodName(owner, name, builtin.signature);
    if (!direct) return [];
    const other = `invokeOther(env, self, "${name}", [${passed.join(", ")}], at)`;
    return `export function ${direct}(${declared.join(", ")}): Dynamic { if (!(${RECEIVERS[owner](name)})) return ${other}; ${placing(call)} }`;
  });
}

export function callsSource(
  builtins: readonly Builtin[],
  library: TypeLibrary,
  homes: ReadonlyMap<string, string>,
  entryOf: (builtin: Builtin) => string,
): string[] {
  const files = [...new Set(builtins.map(({ file }) => file))];
  const targetOf = ({ file, path: name }: Builtin): string => `m${files.indexOf(file)}.${name}`;
  // A function that is also a global needs its signature, so that entry comes last and wins.
  const callable = builtins.filter(({ kind }) => kind === "filter" || kind === "test");
  const globals = builtins.filter(({ kind, signature }) => kind === "global" && signature);
  const byName = new Map([...callable, ...globals].map((builtin) => [builtin.path, builtin]));
  const calls = Array.from(byName.values(), (builtin) => {
    const facts = library.builtins[`${builtin.kind} ${builtin.names[0]}`] as Facts;
    return callLine(builtin, facts, targetOf(builtin), entryOf(builtin));
  });
  const methods = builtins.filter(({ kind }) => kind === "method");
  const homeOf = (file: string): string => path.relative(path.join(ROOT, "runtime"), file).replaceAll(path.sep, "/");
  return [
    ...IMPORTS,
    ...files.map((file, index) => `import * as m${index} from ${specifier(file)};`),
    ...Array.from(homes, ([name, file]) => `export type { ${name} } from ${specifier(homeOf(file))};`),
    ...calls,
    ...methods.flatMap((builtin) => methodLines(builtin, targetOf(builtin))),
  ];
}
