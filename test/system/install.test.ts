// The package as others get it: from its tarball and from git, in an empty folder.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import http from "node:http";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { device, folder, ROOT, TSC } from "../support.js";
import { useBrowser } from "./browser.js";

const open = useBrowser();
const PROJECT = {
  "package.json": { private: true, type: "module" },
  "d.json": { components: [device("Uart", 0x1000, [["go", 0, 1]])] },
  "components/Uart/Overview.ts": `import type { Device, SectionFunction } from "scribblec";
    export const Overview: SectionFunction<Device> = (scope, _context, { RegisterMap, PairedTemplate }) =>
      PairedTemplate({ count: RegisterMap(scope).registers.length });`,
  "components/Uart/Overview.jinja2": "It has {{ count | english_number }} register.",
};
const sh = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

const SOURCES = {
  tarball: (store) =>
    store.at(
      sh(ROOT, "npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", store.root)
        .trim()
        .split("\n")
        .at(-1),
    ),
  git(store) {
    // A repository of the files as they are now, committed or not.
    for (const name of sh(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n")) {
      if (fs.existsSync(`${ROOT}/${name}`)) fs.cpSync(`${ROOT}/${name}`, store.at(name));
    }
    for (const step of ["init -q", "add -A", "-c user.name=test -c user.email=test@example.com commit -qm test"])
      sh(store.root, "git", ...step.split(" "));
    return `git+${pathToFileURL(store.root)}`;
  },
};

test.each(Object.entries(SOURCES))(
  "installed from its %s, it writes a site, a PDF, Markdown and a header, and compiles a tree whose bundle writes HTML",
  { timeout: 600_000 },
  (_, make) => {
    const here = folder(PROJECT);
    sh(here.root, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", make(folder({}, "scribblec-")));
    expect(here.node(...TSC, "components/Uart/Overview.ts").stdout).toBe("");
    sh(here.root, "npx", "--no", "scribblec", "check", "components", "--design-file", "d.json");
    sh(here.root, "npx", "--no", "--", "scribblec", "components", "-o", "dist");
    for (const output of ["site/", "m.pdf", "m.md", "m.h"])
      expect(
        here.nodeWith({ PATH: "" }, "node_modules/.bin/scribblec", "render", "--design-file", "d.json", "-o", output)
          .stderr,
      ).toBe("");
    expect([here.has("site/chap-uart.html"), here.read("m.pdf").slice(0, 5)]).toEqual([true, "%PDF-"]);
    expect([here.read("m.md"), here.read("m.h")]).toEqual([
      expect.stringContaining("`0` | `go` |"),
      expect.stringContaining("GO_Msk 0x1u"),
    ]);
    for (const name of ["node_modules", "components"]) fs.rmSync(here.at(name), { recursive: true });
    expect(here.node("dist/cli.js", "--design-file", "d.json", "--output", "m.html").stderr).toBe("");
    expect(here.read("m.html")).toContain("It has one register.");
    expect(JSON.parse(here.read("dist/package.json")).scribblec).toEqual({ formatVersion: 1 });
  },
);

const APP = {
  "package.json": { private: true, type: "module" },
  "vite.config.ts": `import { defineConfig } from "vite";
    import scribblec from "scribblec/plugin";
    export default defineConfig({ plugins: [scribblec.vite({ autoescape: true })] });`,
  "index.html": '<link rel="icon" href="data:,"><script type="module" src="/src/main.ts"></script>',
  "src/main.ts": `import Page from "./views/Page.jinja2";
    document.body.innerHTML = Page({ user: { name: "<Ada>" }, site: "Acme" });`,
  "src/wrong.ts": 'import Page from "./views/Page.jinja2";\nPage({ user: { nmae: "a" }, site: "b" });',
  "src/views/Page.jinja2": '{% extends "Base.jinja2" %}{% block main %}{{ user.name }}{% endblock %}',
  "src/views/Base.jinja2": "<h1>{{ site }}: {% block main %}{% endblock %}</h1>",
  "src/print.js": 'import Base from "./views/Base.jinja2";\nconsole.log(Base({ site: "Acme" }));',
  "others.mjs": `import { build } from "esbuild";
    import { rollup } from "rollup";
    import scribblec from "scribblec/plugin";
    await build({ entryPoints: ["src/print.js"], bundle: true, outfile: "a.cjs", plugins: [scribblec.esbuild()] });
    await (await rollup({ input: "src/print.js", plugins: [scribblec.rollup()] })).write({ file: "b.mjs" });`,
};

async function served(here, from) {
  const server = http.createServer(({ url }, response) =>
    response
      .writeHead(200, { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" })
      .end(here.read(from + url)),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return open(`http://127.0.0.1:${server.address().port}/index.html`, {}, /^(?:data:|http:\/\/127\.0\.0\.1:)/);
}

test("Vite, Rollup and esbuild import a template, and tsc checks its context", { timeout: 600_000 }, async () => {
  const here = folder(APP, "scribblec-");
  const packages = [SOURCES.tarball(folder({}, "scribblec-")), "vite@8", "rollup@4", "@types/node@20"];
  sh(here.root, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  sh(here.root, "npx", "--no", "vite", "build");
  expect(await (await served(here, "dist")).innerText("h1")).toBe("Acme: <Ada>");
  const [script] = fs.readdirSync(here.at("dist/assets"));
  expect(here.read(`dist/assets/${script}`).length).toBeLessThan(32_000);

  const files = ["vite.config.ts", "src/main.ts", "src/wrong.ts"];
  const { stdout } = here.node(...TSC, "--module", "preserve", "--skipLibCheck", ...files);
  expect(stdout.match(/^\S+(?=\()/gm), stdout).toEqual(["src/wrong.ts"]);

  expect(here.node("others.mjs").stderr).toBe("");
  expect(["a.cjs", "b.mjs"].map((name) => here.node(name).stdout)).toEqual(["<h1>Acme: </h1>\n", "<h1>Acme: </h1>\n"]);
});

test("a bundle's index.js renders in a browser", async () => {
  const here = folder({ ...PROJECT, "index.html": '<link rel="icon" href="data:,">' });
  here.start("components", "-o", "dist");
  const page = await served(here, ".");
  const script = `import("./dist/index.js").then((bundle) => bundle.renderDocument({ design: bundle.parseJson(${JSON.stringify(here.read("d.json"))}) }))`;
  expect(await page.evaluate(script)).toMatch(/It has one register.*address 0x0000_1000/s);
});
