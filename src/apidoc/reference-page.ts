// One page of reference, from a template, a module or a text.
import path from "node:path";
import { APIDOC_FILES } from "../../generated/apidoc.js";
import { BUILTINS } from "../../runtime/builtins.generated.js";
import { vocabularyOf } from "../../runtime/bundle.js";
import { Fault } from "../../runtime/jinja/fault.js";
import { renderTemplate } from "../../runtime/jinja/inheritance.js";
import type { Template } from "../../runtime/jinja/render-run.js";
import { DocumentRun } from "../../runtime/scribble/document-run.js";
import { Library } from "../../runtime/scribble/section-library.js";
import { shown } from "../files/file-errors.js";
import { findFile, isFile } from "../files/reader.js";
import { throwAll, toFaults } from "../loading/diagnostics.js";
import { compilerOptions, evaluateTemplate } from "../loading/in-memory.js";
import { apidocGlobals, type Settings } from "./helpers.js";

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

export interface PageSettings extends Settings {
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
class Templates extends Library {
  readonly #known = new Map<string, Template | undefined>();
  readonly #options = {
    ...compilerOptions({ undefined: "jinja", trimBlocks: true, lstripBlocks: true }),
    deferUnknown: true,
  };

  constructor(readonly settings: Settings) {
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
    return this.#known.set(name, template).get(name);
  }

  override templateNames(): Iterable<string> {
    return Object.keys(APIDOC_FILES);
  }
}

export function renderPage(source: string, given: PageSettings): string {
  const style = source.endsWith(".css") && builtInStyle(source);
  if (style) return style;
  const settings = { ...given, folders: [...given.folders, path.dirname(source)] };
  const { reader, folders, embed } = settings;
  const find = (name: string): string | undefined => findFile([".", ...folders], name);
  const stylesheets = (
    given.stylesheets.length ? given.stylesheets : ["blue", ...(isFile("style.css") ? ["style.css"] : [])]
  ).map((name) => {
    const text = find(name) ? undefined : builtInStyle(name);
    return { href: name, text: text ?? (embed ? reader.text(find(name) ?? name).replaceAll("</", "<\\/") : null) };
  });
  const isTemplate = /\.(?:html?|xml|jinja2?|j2|tmpl)$/.test(source);
  const isText =
    !isTemplate &&
    !/\.(?:py|[cm]?[jt]sx?)$/.test(source) &&
    (/\.(?:rst|txt|wiki|md)$/.test(source) || find(source) !== undefined);
  const markup =
    given.markup ?? (source.endsWith(".rst") || (!isText && !/\.[cm]?[jt]sx?$/.test(source)) ? "rst" : "wiki");
  const globals = {
    ...apidocGlobals(settings),
    length: BUILTINS.filters.get("length"),
    truncate: BUILTINS.filters.get("truncate"),
  };
  const templates = new Templates(settings);
  const template = templates.template(isTemplate ? source : isText ? "text.html" : "module.html");
  if (!template) throw new Fault("there is no such template", { file: source });
  const run = new DocumentRun(templates, vocabularyOf([{ templates: [], extensions: { globals } }]), {
    warn: reader.warn,
  });
  const context = {
    stylesheets,
    markup: isTemplate ? (given.markup ?? "wiki") : markup,
    ...(isTemplate ? {} : { source }),
    ...given.variables,
  };
  return `${renderTemplate(run, template, context, "")}\n`;
}
