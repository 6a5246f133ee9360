import path from "node:path";
import { APIDOC_FILES } from "../../generated/apidoc.js";
import { BUILTINS } from "../../runtime/builtins.generated.js";
import { extended } from "../../runtime/jinja/extensions.js";
import { Fault } from "../../runtime/jinja/fault.js";
import type { Template } from "../../runtime/jinja/render-run.js";
import { renderTemplate } from "../../runtime/jinja/render-template.js";
import { DocumentRun } from "../../runtime/scribble/document-run.js";
import { Library } from "../../runtime/scribble/section-library.js";
import { shown } from "../files/file-errors.js";
import { findFile, isFile } from "../files/reader.js";
import { throwAll, toFaults } from "../loading/diagnostics.js";
import { compilerOptions, evaluateTemplate } from "../loading/in-memory.js";
import { type ApidocSettings, apidocGlobals } from "./helpers.js";

/** Each style is the one stylesheet with its own colours. */
const STYLES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    blue: "",
    red: "--accent:#a82a22",
    green: "--accent:#1f6f3a",
    gray: "--accent:#4a5361",
    inverse:
      "color-scheme:dark;--accent:#86b7ff;--paper:#13171e;--ink:#dfe4ec;--soft:#9aa6b8;--tint:#1b212b;--rule:#2d3542",
  }),
);

export interface PageSettings extends ApidocSettings {
  readonly stylesheets: readonly string[];
  readonly embed: boolean;
  readonly markup?: string;
  /** For the template. */
  readonly variables: Readonly<Record<string, unknown>>;
}

function builtInStyle(name: string): string | undefined {
  const colours = STYLES.get(name.replace(/\.css$/, ""));
  return colours === undefined ? undefined : `${APIDOC_FILES["style.css"]}:root{${colours}}\n`;
}

/** Templates by file name, compiled when they are first asked for. Ours come after the user's. */
class PageTemplates extends Library {
  readonly #known = new Map<string, Template | undefined>();
  readonly #options = {
    ...compilerOptions({ undefined: "jinja", trimBlocks: true, lstripBlocks: true }),
    deferUnknown: true,
  };

  constructor(readonly settings: ApidocSettings) {
    super([]);
  }

  override template(name: string): Template | undefined {
    if (this.#known.has(name)) return this.#known.get(name);
    const { folders, reader, encoding } = this.settings;
    const file = findFile([...folders, "."], name);
    if (!file && !Object.hasOwn(APIDOC_FILES, name)) return undefined;
    const source = file
      ? { name, file: shown(file), text: reader.text(file, encoding) }
      : { name, file: name, text: APIDOC_FILES[name] };
    const { template, diagnostics } = evaluateTemplate(source, this.#options);
    throwAll(toFaults(source, diagnostics));
    this.#known.set(name, template);
    return template;
  }

  override templateNames(): Iterable<string> {
    return Object.keys(APIDOC_FILES);
  }
}

interface Stylesheet {
  readonly href: string;
  /** Null for one that the page only links to. */
  readonly text: string | null;
}

function stylesheetNames({ stylesheets }: PageSettings): readonly string[] {
  if (stylesheets.length) return stylesheets;
  return isFile("style.css") ? ["blue", "style.css"] : ["blue"];
}

function stylesheetOf(name: string, { reader, folders, embed }: PageSettings): Stylesheet {
  const file = findFile([".", ...folders], name);
  const builtIn = file ? undefined : builtInStyle(name);
  if (builtIn) return { href: name, text: builtIn };
  if (!embed) return { href: name, text: null };
  return { href: name, text: reader.text(file ?? name).replaceAll("</", "<\\/") };
}

type SourceKind = "template" | "text" | "python" | "script";

function kindOf(source: string, folders: readonly string[]): SourceKind {
  if (/\.(?:html?|xml|jinja2?|j2|tmpl)$/.test(source)) return "template";
  if (/\.[cm]?[jt]sx?$/.test(source)) return "script";
  if (/\.py$/.test(source)) return "python";
  if (/\.(?:rst|txt|wiki|md)$/.test(source)) return "text";
  // What names no file is the dotted name of a module.
  return findFile([".", ...folders], source) === undefined ? "python" : "text";
}

function templateFor(source: string, kind: SourceKind): string {
  if (kind === "template") return source;
  return kind === "text" ? "text.html" : "module.html";
}

const usualMarkup = (source: string, kind: SourceKind): string =>
  kind === "python" || source.endsWith(".rst") ? "rst" : "wiki";

export function renderPage(source: string, given: PageSettings): string {
  const style = source.endsWith(".css") && builtInStyle(source);
  if (style) return style;
  const settings = { ...given, folders: [...given.folders, path.dirname(source)] };
  const stylesheets = stylesheetNames(settings).map((name) => stylesheetOf(name, settings));
  const kind = kindOf(source, settings.folders);
  const globals = {
    ...apidocGlobals(settings),
    length: BUILTINS.filters.get("length"),
    truncate: BUILTINS.filters.get("truncate"),
  };
  const templates = new PageTemplates(settings);
  const template = templates.template(templateFor(source, kind));
  if (!template) throw new Fault("there is no such template", { file: source });
  const vocabulary = extended(BUILTINS, [{ globals }]);
  const run = new DocumentRun(templates, vocabulary, { warn: settings.reader.warn });
  const context = {
    stylesheets,
    markup: given.markup ?? usualMarkup(source, kind),
    ...(kind === "template" ? {} : { source }),
    ...given.variables,
  };
  return `${renderTemplate(run, template, context, "")}\n`;
}
