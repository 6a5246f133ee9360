// The plugin for Vite. Its server follows edits to the files of a module that has loaded; all else is followed here.
import path from "node:path";
import { type RollupPlugin, rollupPlugin } from "./rollup-plugin.js";
import { isInside, type LoadedTemplate, type TemplateLoader } from "./template-loader.js";

/** An editor's save is often several writes. */
const SETTLE_MS = 30;
/** How long after its modules a page may open its socket. */
const CONNECTING_MS = 5000;

type ViteMessage = { type: "full-reload" } | { type: "error"; err: { message: string; stack: string; id: string } };

interface Server {
  readonly watcher: {
    add(paths: readonly string[]): unknown;
    on(event: "all", listener: (event: string, file: string) => void): unknown;
  };
  readonly moduleGraph: {
    getModulesByFile(file: string): Iterable<object> | undefined;
    invalidateModule(module: object): void;
  };
  readonly ws: {
    send(message: ViteMessage): void;
    on(event: "connection", listener: () => void): void;
  };
}

interface VitePlugin extends RollupPlugin {
  readonly enforce: "pre";
  configResolved(config: { readonly command: string; readonly isProduction: boolean }): void;
  configureServer(server: Server): void;
}

/** These are written as templates load, and so are no edit. */
const isDeclarations = (file: string): boolean => file.endsWith(".d.ts");

const outcomeOf = ({ code, fault }: LoadedTemplate): string | undefined => code ?? fault?.message;

/** Reloads the page when a template that failed is mended, or when a file is made or deleted and that changes a template. */
class Recovery {
  readonly #served = new Map<string, LoadedTemplate>();
  readonly #doubtful = new Set<string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly loader: TemplateLoader,
    readonly server: Server,
  ) {
    server.watcher.on("all", (event, file) => this.#noticed(event, path.resolve(file)));
  }

  served(id: string, loaded: LoadedTemplate): void {
    this.#served.set(id, loaded);
    this.server.watcher.add([...this.loader.foldersFor(path.resolve(id)), ...loaded.files]);
  }

  #mayChange(id: string, { fault, files, missed }: LoadedTemplate, event: string, file: string): boolean {
    if (event === "change" && !fault) return false;
    if (files.includes(file) || missed.includes(file)) return true;
    return !isDeclarations(file) && this.loader.foldersFor(path.resolve(id)).some((folder) => isInside(folder, file));
  }

  #noticed(event: string, file: string): void {
    for (const [id, loaded] of this.#served) if (this.#mayChange(id, loaded, event, file)) this.#doubtful.add(id);
    if (!this.#doubtful.size) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#reloadChanged(), SETTLE_MS).unref();
  }

  async #reloadChanged(): Promise<void> {
    const { loader, server } = this;
    const doubtful = [...this.#doubtful];
    this.#doubtful.clear();
    loader.forget();
    let hasChanged = false;
    for (const id of doubtful) {
      const before = this.#served.get(id) as LoadedTemplate;
      if (outcomeOf(await loader.load(id)) === outcomeOf(before)) continue;
      for (const module of server.moduleGraph.getModulesByFile(id) ?? []) server.moduleGraph.invalidateModule(module);
      hasChanged = true;
    }
    if (hasChanged) server.ws.send({ type: "full-reload" });
  }
}

/** Vite sends an error at once, and so perhaps to the page that has just closed. This tells the page that comes next. */
class LateError {
  #last: { id: string; message: string; time: number } | undefined;

  constructor(readonly server: Server) {
    server.ws.on("connection", () => this.#repeat());
    server.watcher.on("all", (_event, file) => {
      if (!isDeclarations(file)) this.#last = undefined;
    });
  }

  served(id: string, { fault }: LoadedTemplate): void {
    if (fault) this.#last = { id, message: fault.message, time: performance.now() };
  }

  #repeat(): void {
    if (!this.#last) return;
    const { id, message, time } = this.#last;
    if (performance.now() - time < CONNECTING_MS)
      this.server.ws.send({ type: "error", err: { message, stack: "", id } });
  }
}

export function vitePlugin(loader: TemplateLoader): VitePlugin {
  let recovery: Recovery | undefined;
  let lateError: LateError | undefined;
  const toWatch = (id: string, loaded: LoadedTemplate): readonly string[] => {
    recovery?.served(id, loaded);
    lateError?.served(id, loaded);
    // The server takes each for an import, so it must exist.
    return recovery ? loaded.files : [...loaded.files, ...loaded.missed];
  };
  return {
    ...rollupPlugin(loader, toWatch),
    enforce: "pre",
    configResolved({ command, isProduction }) {
      const isShipped = command === "build" && isProduction;
      loader.options = { ...loader.options, source: loader.options.source ?? !isShipped };
    },
    configureServer(server) {
      recovery = new Recovery(loader, server);
      lateError = new LateError(server);
    },
  };
}
