// The globals of Jinja24Doc. Each rendering has its own loaded modules and keywords.
import path from "node:path";
import { truthy } from "../../runtime/jinja/comparisons.js";
import type { Environment } from "../../runtime/jinja/environment.js";
import { Fault } from "../../runtime/jinja/fault.js";
import { toArray, unpack } from "../../runtime/jinja/iteration.js";
import { str } from "../../runtime/jinja/printing.js";
import type { Run } from "../../runtime/jinja/render-run.js";
import { sign } from "../../runtime/jinja/signature.js";
import { isAbsent, toIndex, tuple } from "../../runtime/jinja/values.js";
import { shown } from "../files/file-errors.js";
import { findFile, isFile, type Reader } from "../files/reader.js";
import { escapeXml } from "../publish/html-text.js";
import type { ApiItem } from "./item.js";
import { codeHtml } from "./listing.js";
import { finished, Headings, inText, withWebLinks } from "./markup.js";
import { describeModule } from "./python/describe-python.js";
import { PythonLoader } from "./python/python-loader.js";
import { rstHtml, withoutTitle } from "./rst/rst-blocks.js";
import { describeTypeScript } from "./typescript.js";
import { wikiHtml } from "./wiki.js";

export interface ApidocSettings {
  readonly reader: Reader;
  /** Where text files are looked for, after the working folder. */
  readonly folders: readonly string[];
  /** Replaces each `{name}` in a path. */
  readonly expand?: (path: string) => string;
  readonly encoding?: string;
  /** Gets what `log` writes. */
  readonly log: (message: string) => void;
}

const LINKED_TYPES = "module class method staticmethod descriptor property variable function h1 h2 h3".split(" ");
const PRIVATE = /(?:^|\.)_(?!_\w*__$)/;
const ENTITY = "&#?\\w+;";
const DOTTED_NAME = "[A-Za-z_]\\w*(?:\\.[A-Za-z_]\\w*)*";

const text = (value: unknown): string => (isAbsent(value) ? "" : str(value));

/** A Python file's dotted name, and the folder that holds its outermost package. */
function placeInPackages(file: string): { name: string; top: string } {
  let name = path.parse(file).name;
  let top = path.dirname(path.resolve(file));
  while (isFile(path.join(top, "__init__.py")) && path.dirname(top) !== top) {
    name = `${path.basename(top)}.${name}`;
    top = path.dirname(top);
  }
  return { name, top };
}

/** The start tag of a link to an item. */
function linkTag([type, name, args]: readonly unknown[], url: unknown): string {
  const isHeading = /^h\d$/.test(`${type}`);
  const href = escapeXml(`${text(url)}#${isHeading ? args : name}`);
  if (isHeading || typeof args !== "string") return `<a href="${href}">`;
  const title = type === "variable" ? `${name} = ${args}` : `${name}${args}`;
  return `<a href="${href}" title="${escapeXml(title)}">`;
}

class Session {
  readonly #loaded = new Set<string>();
  readonly #loader: PythonLoader;
  /** The start tag of the link for each known name. */
  #links = new Map<string, string>();

  constructor(readonly settings: ApidocSettings) {
    const folders = [...(process.env.PYTHONPATH ?? "").split(path.delimiter).filter(Boolean), "."];
    this.#loader = new PythonLoader(folders, settings.reader, settings.encoding);
  }

  #expanded(env: Environment, name: unknown): string {
    const written = str(name).replace("{here}", () => path.dirname(path.resolve(env.template.file)));
    return this.settings.expand?.(written) ?? written;
  }

  read(env: Environment, name: unknown): string {
    const file = this.#expanded(env, name);
    const found = findFile([".", ...this.settings.folders], file);
    if (!found) throw new Fault(`there is no file "${name}"`);
    return this.settings.reader.text(found, this.settings.encoding);
  }

  #findScript(name: string): string | undefined {
    const stems = [name, name.replaceAll(".", "/")];
    const files = stems.flatMap((stem) => [`${stem}.ts`, `${stem}/index.ts`]);
    return this.#loader.folders.flatMap((folder) => files.map((file) => path.resolve(folder, file))).find(isFile);
  }

  #describePython(name: string, file: string): ApiItem[] {
    const module = this.#loader.load(name.replace(/\.__init__$/, ""), file);
    return module ? describeModule(module) : [];
  }

  /** A dotted name, or the path of a file. */
  module(env: Environment, given: unknown): ApiItem[] {
    const written = this.#expanded(env, given);
    const isPath = /\.(?:py|[cm]?[jt]sx?)$/.test(written) && isFile(written);
    const file = isPath ? written : (this.#loader.find(written) ?? this.#findScript(written));
    if (!file) {
      const folders = this.#loader.folders.map(shown).join(", ");
      const reason = `there is no module "${given}" in ${folders}; PYTHONPATH adds folders`;
      this.settings.reader.warn("missing-file", reason, { file: env.template.file });
      return [];
    }
    const fullPath = path.resolve(file);
    if (this.#loaded.has(fullPath)) return [];
    this.#loaded.add(fullPath);
    if (!file.endsWith(".py")) {
      const name = isPath ? path.parse(file).name : written;
      return describeTypeScript(name, fullPath, this.settings.reader);
    }
    if (!isPath) return this.#describePython(written, file);
    const { name, top } = placeInPackages(file);
    this.#loader.folders.push(top);
    return this.#describePython(name, file);
  }

  modulesIn(name: string): string[] {
    return this.#loader.load(name)?.children() ?? [];
  }

  keywords(api: unknown, url: unknown, types: unknown): string {
    const wanted = isAbsent(types) ? LINKED_TYPES : toArray(types);
    const entries = toArray(api)
      .map((item) => unpack(item, 4))
      .filter(([type, name]) => wanted.includes(type) && !PRIVATE.test(`${name}`));
    this.#links = new Map(entries.map((entry) => [str(entry[1]), linkTag(entry, url)]));
    return "";
  }

  linked(html: string): string {
    const phrases = [...this.#links.keys()].filter((name) => /[^\w.]/.test(name)).sort((a, b) => b.length - a.length);
    const escaped = phrases.map((phrase) => phrase.replace(/[^\w ]/g, "\\$&"));
    const names = new RegExp([ENTITY, ...escaped, DOTTED_NAME].join("|"), "g");
    return inText(html, (part) =>
      part.replace(names, (name) => (this.#links.has(name) ? `${this.#links.get(name)}${name}</a>` : name)),
    );
  }

  /** Gives the headings, and then the whole text. `name` is that of its file, if it has one. */
  convert(
    markup: "wiki" | "rst",
    source: string,
    name: string,
    [link = "link", top = "top", offset = 0, messages = false]: readonly unknown[],
  ): ApiItem[] {
    const headings = new Headings(text(link), text(top), toIndex(offset));
    const { title, rest } = name && markup === "rst" ? withoutTitle(source) : { title: undefined, rest: source };
    const anchor = title ? headings.anchor(title) : "";
    const html = markup === "wiki" ? wikiHtml(rest, headings) : rstHtml(rest, headings, truthy(messages));
    const whole = name ? anchor + html : finished(html);
    const label = title ? escapeXml(title) : name;
    return [...headings.items, ["text", label, null, this.linked(withWebLinks(whole))]];
  }
}

export function apidocGlobals(settings: ApidocSettings): Record<string, unknown> {
  const sessions = new WeakMap<Run, Session>();
  const globals: Record<string, unknown> = {};
  /** Only the first parameter is required. */
  const define = (
    names: string,
    parameters: string,
    body: (session: Session, env: Environment, ...args: unknown[]) => unknown,
  ): void => {
    for (const name of names.split(" ")) {
      const call = (env: Environment, ...args: unknown[]): unknown => {
        const session = sessions.get(env.run) ?? new Session(settings);
        sessions.set(env.run, session);
        return body(session, env, ...args);
      };
      globals[name] = sign(call, { name, env: true, required: 1, parameters: parameters.split(" ") });
    }
  };
  define("load_module", "module", (session, env, name) => session.module(env, name).map((item) => tuple([...item])));
  define("package_modules", "package", (session, _, name) => session.modulesIn(str(name)));
  define("load_wiki load_text", "textfile link top", (session, env, file, ...labels) =>
    session.convert("wiki", session.read(env, file), str(file), labels).map((item) => tuple([...item])),
  );
  define("load_rst", "rstfile link top system_message", (session, env, file, link, top, messages) =>
    session
      .convert("rst", session.read(env, file), str(file), [link, top, 1, messages])
      .map((item) => tuple([...item])),
  );
  define("load_source", "srcfile code", (session, env, file, code = "python") =>
    session.linked(codeHtml(session.read(env, file), str(code))).trimEnd(),
  );
  // A wiki heading's level is written out; one in reStructuredText counts from `section_level`.
  define(
    "wiki",
    "doc link top name section_level system_message",
    (session, _, doc, link, top) => session.convert("wiki", text(doc), "", [link, top]).at(-1)?.[3],
  );
  define(
    "rst",
    "doc link top title section_level system_message",
    (session, _, doc, link, top, _title, level = 2, messages) =>
      session.convert("rst", text(doc), "", [link, top, level, messages]).at(-1)?.[3],
  );
  define("keywords", "api api_url types", (session, _, api, url, types) => session.keywords(api, url, types));
  define("linked_api", "doc", (session, _, html) => session.linked(text(html)));
  define("local_name", "name", (_session, _, name) => str(name).slice(str(name).lastIndexOf(".") + 1));
  define("property_info", "info delimiter", (_session, _, info, delimiter = " | ") =>
    ["READ", "WRITE", "DELETE"].filter((_word, at) => truthy(toArray(info)[at])).join(str(delimiter)),
  );
  define("uni", "text", (_session, _, value) => str(value));
  define("log", "message", (_session, _, message) => {
    settings.log(str(message));
    return "";
  });
  return globals;
}
