import type { Sink } from "../jinja/environment.js";
import { Fault } from "../jinja/fault.js";
import { memoized } from "../jinja/format/memo.js";
import { renderTemplate } from "../jinja/render-template.js";
import { textOf } from "../jinja/strings.js";
import { didYouMean } from "../jinja/suggest.js";
import { isDict, type Keywords, Undefined, wrongType } from "../jinja/values.js";
import { isDevice } from "../model/device-groups.js";
import { typesOf } from "../model/elements.js";
import type { DocumentEnvironment, DocumentRun } from "./document-run.js";
import { baseOf, sectionName, sectionPath, stemOf } from "./paths.js";
import type { RootFile } from "./root.js";
import { runScript } from "./scripts.js";
import type { Entry, Library } from "./section-library.js";
import { needsStandIn, socketVariables } from "./test-socket.js";

const STANDING_IN = "Python cannot run here, so its template gets what the Test Socket's own would give it";

export function portingAdvice({ name }: RootFile): string {
  const base = baseOf(stemOf(name));
  const parameters = base === "Fixup" ? "element, document" : "scope, context";
  return `Python cannot run here; port this file to ${base}.ts, exporting function ${base}(${parameters}), as docs/migrating.md shows`;
}

/** The first candidate that can run. Python that is passed over gets a warning, and fails if nothing else is there. */
function choose(run: DocumentRun, candidates: readonly Entry[]): Entry | undefined {
  const at = candidates.findIndex(({ script, template }) => script || template);
  for (const entry of at < 0 ? candidates : candidates.slice(0, at + 1)) {
    const { python, script } = entry;
    if (python && at < 0) throw new Fault(`${python.file}: ${portingAdvice(python)}`);
    if (python && needsStandIn(entry)) run.options.note?.(`${python.file}: note: ${STANDING_IN}`);
    else if (python && !script) run.warn("python", portingAdvice(python), { file: python.file });
  }
  return candidates[at];
}

export function noSuchSection(library: Library, name: string, caller: string): string {
  const dots = /^\.*/.exec(name)?.[0] ?? "";
  const prefix = dots && sectionPath(`${dots}*`, caller).slice(0, -1).replaceAll("/", ".");
  const known = library
    .sectionNames()
    .flatMap((each) => (each.startsWith(prefix) ? dots + each.slice(prefix.length) : []));
  return `there is no section "${name}"${didYouMean(name, known)}`;
}

/** `caller` is the path that a relative name starts from. */
export function findSection(run: DocumentRun, name: string, caller = ""): Entry {
  const known = run.sections.get(caller)?.get(name);
  if (known) return known;
  const found = run.sections.get(caller) ?? new Map<string, Entry>();
  const entry = choose(run, run.library.candidates(sectionPath(name, caller)));
  if (!entry) throw new Fault(noSuchSection(run.library, name, caller));
  found.set(name, entry);
  run.sections.set(caller, found);
  return entry;
}

const labelOf = memoized(sectionName);

/** It takes over `context`, so pass a copy. */
export function renderSection(run: DocumentRun, entry: Entry, scope: unknown, context: Keywords, sink?: Sink): string {
  const { script, template, python } = entry;
  const label = labelOf((script ?? template)?.name ?? "");
  run.showProgress(label);
  if (script) return runScript(run, { script, template }, label, { ...context, scope }, sink);
  const given = python && needsStandIn(entry) ? socketVariables(scope, context) : context;
  given.scope = scope;
  return template ? `${renderTemplate(run, template, given, label, sink)}\n\n` : "";
}

const NO_SCOPE = new Undefined("variable", () => "the section was called without a scope");

/**
 * Another section's text. Named arguments become its variables; `".Name"` is beside the caller.
 * @global Section
 * @alias path=name
 * @takes name=text
 */
export function section(
  env: DocumentEnvironment,
  name: unknown,
  scope: unknown = NO_SCOPE,
  kwargs: Keywords = {},
): string {
  return renderSection(env.run, findSection(env.run, textOf(name), env.template.name), scope, kwargs, env.lent);
}

/** The section for a role, of the first of the element's types that has one. */
export function findSnippet(run: DocumentRun, role: string, element: unknown): Entry | undefined {
  const path = role.replaceAll(".", "/");
  // A block that leaves "Component" off its types still has the built-in sections.
  const types = isDevice(element) && !run.compat ? new Set([...typesOf(element), "Component"]) : typesOf(element);
  const candidates = [...types].flatMap((type) => run.library.candidates(`components/${type}/${path}`));
  return choose(run, candidates);
}

/** The roles for which any of these types has a section. */
function rolesOf(library: Library, types: readonly string[]): string[] {
  return library.sectionNames().flatMap((name) => {
    const [folder, type, ...rest] = name.split(".");
    return folder === "components" && types.includes(type) ? rest.join(".") : [];
  });
}

/**
 * The section `components.TYPE.role` for the first of the element's types that has one.
 * @global Snippet
 * @alias snippet_name=role scope=element
 * @takes role=text element=element
 */
export function snippet(env: DocumentEnvironment, role: unknown, element: unknown, kwargs: Keywords = {}): string {
  if (!isDict(element)) throw wrongType(element, "an element of the design");
  const entry = findSnippet(env.run, textOf(role), element);
  if (entry) return renderSection(env.run, entry, element, kwargs, env.lent);
  const types = typesOf(element);
  const roles = rolesOf(env.run.library, types);
  throw new Fault(`none of the types [${types.join(", ")}] has a section "${role}"${didYouMean(textOf(role), roles)}`);
}
