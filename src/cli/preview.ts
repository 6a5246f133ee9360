import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import { escapeXml } from "../publish/html-text.js";
import type { LiveManual } from "../publish/live-manual.js";
import { mediaTypeOf } from "../publish/sources.js";
import { messageOf } from "./run-command.js";

const EVENTS = "/.scribblec/events";
const HTML = "text/html; charset=utf-8";
const TYPES: Readonly<Record<string, string | undefined>> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
};

const NO_PAGE =
  '<!DOCTYPE html><link rel="icon" href="data:,"><title>scribblec</title><p>There is no such page yet. <a href="/">Contents</a></p>';

/** The names of a site's files need no escapes. */
const nameIn = (url: string): string => url.split("?")[0].slice(1) || "index.html";

function start(response: http.ServerResponse, status: number, type: string): http.ServerResponse {
  return response.writeHead(status, {
    "content-type": type,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
}

export class Preview {
  readonly #listeners = new Set<http.ServerResponse>();
  readonly #server = http.createServer((request, response) => this.#answer(request, response));
  /** That of the last build that did not fail. */
  manual: LiveManual | undefined;
  #error: string | undefined;
  /** Differs for each build of each server, so that a page also notices one that it was away for. */
  #version = Date.now();

  /** Gives the address. */
  listen(port: number): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#server.once("error", () =>
        reject(new Fault(`port ${port} is taken or not allowed; choose another with --port`)),
      );
      this.#server.listen(port, "127.0.0.1", () =>
        resolve(`http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`),
      );
    });
  }

  readonly built = (error?: string): void => {
    this.#error = error;
    this.#version++;
    for (const listener of this.#listeners) listener.write(`data: ${this.#version}\n\n`);
  };

  /** What goes at the end of each page: the way to reload, and any error. */
  #additions(message = this.#error): string {
    const style =
      "position:fixed;inset:auto 0 0;z-index:9;margin:0;padding:1rem;max-height:60vh;overflow:auto;border-radius:0;background:#4a0f0f;color:#fff";
    const error = message ? `<pre id="scribblec-error" role="alert" style="${style}">${escapeXml(message)}</pre>` : "";
    return `${error}<script>new EventSource("${EVENTS}").onmessage = ({ data }) => data === "${this.#version}" || location.reload();</script>`;
  }

  #sendEvents(response: http.ServerResponse): void {
    this.#listeners.add(response);
    response.on("close", () => this.#listeners.delete(response));
    start(response, 200, "text/event-stream").write(`data: ${this.#version}\n\n`);
  }

  async #sendFile(url: string, response: http.ServerResponse): Promise<void> {
    const name = nameIn(url);
    try {
      const bytes = await this.manual?.file(name);
      if (!bytes) start(response, url === "/" ? 200 : 404, HTML).end(NO_PAGE + this.#additions());
      else if (name.endsWith(".html")) start(response, 200, HTML).end(bytes + this.#additions());
      else start(response, 200, TYPES[path.extname(name)] ?? mediaTypeOf(name) ?? "").end(bytes);
    } catch (error) {
      start(response, 500, HTML).end(NO_PAGE + this.#additions(messageOf(error)));
    }
  }

  #answer({ url = "/", method, headers }: http.IncomingMessage, response: http.ServerResponse): void {
    // Another name for this machine is how a foreign page would read the manual.
    const isLocal = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(headers.host ?? "");
    const isReading = method === "GET" || method === "HEAD";
    if (!isLocal || !isReading) start(response, 403, "text/plain").end("Refused.\n");
    else if (url === EVENTS) this.#sendEvents(response);
    else void this.#sendFile(url, response);
  }
}
