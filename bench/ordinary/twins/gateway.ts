// Optional keys, defaults and macros imported with context, as in an Ansible role.
import { Dice, many, type Sample, sample } from "./sample.js";
import { Chunks } from "./tricks.js";

interface Pool {
  name: string;
  hosts: { address: string; weight?: number; timeout?: string; backup?: boolean }[];
}
interface Location {
  path: string;
  proxy?: { pool: string; headers?: Record<string, string> };
  return?: number;
  gzip?: boolean;
}
interface Server {
  listen: { port?: number; ssl?: boolean };
  names: string | string[];
  root?: string;
  keepalive?: number;
  locations: Location[];
}
interface Context {
  banner?: string;
  default_port: number;
  default_keepalive: number;
  config: { upstreams: Pool[]; servers: Server[] };
}

function upstream(pool: Pool): string {
  let out = `upstream ${pool.name} {\n`;
  for (const host of pool.hosts) {
    out += `    server ${host.address}`;
    if (typeof host.weight === "number") out += ` weight=${host.weight}`;
    if (host.timeout !== undefined) out += ` fail_timeout=${host.timeout}`;
    out += host.backup ? " backup;\n" : ";\n";
  }
  return `${out}}`;
}

function locationBlock(location: Location): string {
  let out = `    location ${location.path} {\n`;
  if (typeof location.proxy === "object") {
    out += `        proxy_pass http://${location.proxy.pool};\n`;
    for (const [header, value] of Object.entries(location.proxy.headers ?? {}))
      out += `        proxy_set_header ${header} ${value};\n`;
  } else if (location.return !== undefined) out += `        return ${location.return};\n`;
  return `${out}        gzip ${location.gzip ? "on" : "off"};\n    }\n`;
}

function write({ banner, config, default_port, default_keepalive }: Context): string {
  const chunks = new Chunks();
  let out = `# ${banner ?? "Managed file"}\n`;
  for (const pool of config.upstreams) out += `${upstream(pool)}\n`;
  for (const server of config.servers) {
    out = chunks.spill(out);
    out += `server {\n    listen ${server.listen.port ?? default_port}${server.listen.ssl ? " ssl" : ""};\n`;
    out += `    server_name ${typeof server.names === "string" ? server.names : server.names.join(" ")};\n`;
    if (server.root !== undefined) out += `    root ${server.root};\n`;
    out += `    keepalive_timeout ${server.keepalive ?? default_keepalive};\n`;
    for (const location of server.locations) out += locationBlock(location);
    out += "}\n";
  }
  return chunks.end(out);
}

export function Gateway(): Sample {
  const dice = new Dice();
  const host = (at: number): Pool["hosts"][number] => ({
    address: `10.0.${dice.below(9)}.${at}:8080`,
    weight: dice.sometimes(2, 1 + dice.below(5)),
    timeout: dice.sometimes(3, "10s"),
    backup: dice.sometimes(4, true),
  });
  const headers = { Host: "$host", "X-Real-IP": "$remote_addr" };
  const location = (): Location => ({
    path: `/${dice.word()}`,
    proxy: dice.sometimes(2, { pool: dice.word(), headers: dice.sometimes(2, headers) }),
    return: dice.sometimes(2, 404),
    gzip: dice.sometimes(3, true),
  });
  const server = (): Server => ({
    listen: { port: dice.sometimes(2, 443), ssl: dice.sometimes(2, true) },
    names: dice.below(2) ? `${dice.word()}.example` : many(2, () => `${dice.word()}.example`),
    root: dice.sometimes(2, `/srv/${dice.word()}`),
    keepalive: dice.sometimes(3, 30),
    locations: many(4, location),
  });
  const config = {
    upstreams: many(10, () => ({ name: dice.word(), hosts: many(5, host) })),
    servers: many(30, server),
  };
  return sample("text", { default_port: 80, default_keepalive: 65, config }, write);
}
