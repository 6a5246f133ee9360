// Finds and parses Python modules. None is ever run.
import path from "node:path";
import { tuple } from "../../../runtime/jinja/values.js";
import { shown } from "../../files/file-errors.js";
import { isFile, type Reader } from "../../files/reader.js";
import { PythonNamespace } from "./python-namespace.js";
import { type PythonSyntax, parsePython } from "./python-syntax.js";
import { constant, type PythonValue } from "./python-values.js";

const BUILTIN_CLASSES =
  /^(?:bool|bytearray|bytes|complex|dict|float|frozenset|int|list|memoryview|object|property|range|set|slice|str|tuple|type|(?:static|class)method|[A-Z]\w*(?:Error|Warning)|(?:Base)?Exception)$/;
/** What conditions in a module are taken to find: a recent Python on Linux. */
const KNOWN = new Map<string, unknown>([
  ["sys.platform", "linux"],
  ["os.name", "posix"],
  ["sys.version_info", tuple([3, 11, 0])],
  ["sys.maxsize", 2n ** 63n - 1n],
  ["typing.TYPE_CHECKING", false],
]);

export class PythonModule {
  readonly names: PythonNamespace = new PythonNamespace(this);
  readonly tree: PythonSyntax;
  /** The dotted names that it imports, each of which may be a module's. */
  readonly imports = new Set<string>();

  constructor(
    readonly name: string,
    readonly file: string,
    readonly loader: PythonLoader,
    readonly source: string,
  ) {
    this.tree = parsePython(source, shown(file));
  }

  get isPackage(): boolean {
    return path.basename(this.file) === "__init__.py";
  }

  /** The full names of the modules in a package. */
  children(): string[] {
    const entries = this.isPackage ? this.loader.reader.list(path.dirname(this.file)) : [];
    const names = entries.filter(({ name }) => /^(?!__)\w+(?:\.py)?$/.test(name));
    return names
      .map(({ name }) => `${this.name}.${name.replace(/\.py$/, "")}`)
      .filter((name) => this.loader.find(name));
  }

  /** The short names of those that importing it brings in, through one another too. */
  importedChildren(): string[] {
    const prefix = `${this.name}.`;
    const reached = new Set(this.isPackage ? this.imports : []);
    const found = new Set<string>();
    for (const name of reached) {
      const [child] = name.startsWith(prefix) ? name.slice(prefix.length).split(".") : [];
      if (!child || !this.loader.find(prefix + child)) continue;
      found.add(child);
      reached.add(prefix + child);
      for (const further of this.loader.load(name)?.imports ?? []) reached.add(further);
    }
    return [...found];
  }

  /** A relative import's full name. */
  absolute(name: string): string {
    const dots = name.search(/[^.]|$/);
    if (!dots) return name;
    const parts = this.name.split(".");
    const levelsUp = this.isPackage ? dots - 1 : dots;
    const base = parts.slice(0, Math.max(0, parts.length - levelsUp));
    return [...base, name.slice(dots)].filter(Boolean).join(".");
  }
}

export class PythonLoader {
  readonly #modules = new Map<string, PythonModule | undefined>();

  constructor(
    readonly folders: string[],
    readonly reader: Reader,
    readonly encoding?: string,
  ) {}

  find(name: string): string | undefined {
    return this.folders
      .flatMap((folder) => ["/__init__.py", ".py"].map((end) => path.join(folder, ...name.split(".")) + end))
      .find(isFile);
  }

  #source(file: string): string {
    const text = this.reader.text(file, this.encoding);
    return text.replace(/\r\n?/g, "\n").replace(/^\f/gm, "");
  }

  load(name: string, file = this.find(name)): PythonModule | undefined {
    if (this.#modules.has(name)) return this.#modules.get(name);
    const module = file ? new PythonModule(name, file, this, this.#source(file)) : undefined;
    this.#modules.set(name, module);
    module?.names.run(module.tree.children);
    return module;
  }

  /** `from module import name`. */
  member(module: string, name: string): PythonValue {
    const full = `${module}.${name}`;
    if (KNOWN.has(full)) return constant(KNOWN.get(full));
    if (/^typing(?:_extensions)?$/.test(module) && /^[A-Z]/.test(name))
      return { kind: "type", typing: true, text: name === "AnyStr" ? "~AnyStr" : `typing.${name}` };
    const own = this.load(module)?.names.own(name);
    return own ?? (this.find(full) ? { kind: "module", name: full } : { kind: "foreign", module, name });
  }

  /** `from module import *`. */
  publicNames(module: string): string[] {
    const names = this.load(module)?.names;
    const listed = names?.own("__all__");
    if (listed?.kind === "constant" && Array.isArray(listed.value)) return Array.from(listed.value, String);
    return (names?.names() ?? []).filter((name) => name[0] !== "_");
  }

  builtin(name: string, from: PythonModule): PythonValue | undefined {
    if (name === "__name__") return constant(from.name);
    return BUILTIN_CLASSES.test(name) ? { kind: "class", module: "builtins", name, bases: () => [] } : undefined;
  }
}
