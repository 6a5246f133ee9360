// The server behind `scribblec serve`. It listens on loopback, and gives out only the files of one folder.
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { Fault } from "../../runtime/jinja/fault.js";
import { isFile } from "../files/reader.js";
import { escapeXml } from "../publish/html-text.js";

const EVENTS = "/.scribblec/events";
const TYPES: Readonly<Record<string, string | undefined>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
};

const NO_PAGE =
  '<!DOCTYPE html><link rel="icon" href="data:,"><title>scribblec</title><p>There is no such page yet. <a href="/">Contents</a></p>';

function start(response: http.ServerResponse, status: number, type: string): http.ServerResponse {
  return response.writeHead(status, {
    "content-type": `${type}; charset=utf-8`,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
}

export class Preview {
  readonly #listeners = new Set<http.ServerResponse>();
  readonly #server = http.createServer((request, response) => this.#answer(request, response));
  #error: string | undefined;
  /** Differs for each build of each server, so that a page also notices one that it was away for. */
  #version = Date.now();

  constructor(readonly folder: string) {}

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
  #additions(): string {
    const style =
      "position:fixed;inset:auto 0 0;z-index:9;margin:0;padding:1rem;max-height:60vh;overflow:auto;border-radius:0;background:#4a0f0f;color:#fff";
    const error = this.#error
      ? `<pre id="scribblec-error" role="alert" style="${style}">${escapeXml(this.#error)}</pre>`
      : "";
    return `${error}<script>new EventSource("${EVENTS}").onmessage = ({ data }) => data === "${this.#version}" || location.reload();</script>`;
  }

  #find(url: string): string | undefined {
    try {
      const name = decodeURIComponent(url.split("?")[0]);
      const file = fs.realpathSync(path.join(this.folder, name === "/" ? "index.html" : name));
      const isInside = file.startsWith(fs.realpathSync(this.folder) + path.sep);
      return isInside && TYPES[path.extname(file)] && isFile(file) ? file : undefined;
    } catch {
      return undefined;
    }
  }

  #sendEvents(response: http.ServerResponse): void {
    this.#listeners.add(response);
    response.on("close", () => this.#listeners.delete(response));
    start(response, 200, "text/event-stream").write(`data: ${this.#version}\n\n`);
  }

  #sendFile(url: string, response: http.ServerResponse): void {
    const file = this.#find(url);
    if (!file) start(response, url === "/" ? 200 : 404, "text/html").end(NO_PAGE + this.#additions());
    else if (file.endsWith(".html"))
      start(response, 200, "text/html").end(fs.readFileSync(file, "utf8") + this.#additions());
    else start(response, 200, TYPES[path.extname(file)] ?? "").end(fs.readFileSync(file));
  }

  #answer({ url = "/", method, headers }: http.IncomingMessage, response: http.ServerResponse): void {
    // Another name for this machine is how a foreign page would read the manual.
    const isLocal = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(headers.host ?? "");
    const isReading = method === "GET" || method === "HEAD";
    if (!isLocal || !isReading) start(response, 403, "text/plain").end("Refused.\n");
    else if (url === EVENTS) this.#sendEvents(response);
    else this.#sendFile(url, response);
  }
}
