// npm run bench [-- SUITE...]
const SUITES: Record<string, () => Promise<{ run(): Promise<void> }>> = {
  ordinary: () => import("./ordinary.js"),
  engines: () => import("./engines.js"),
  documents: () => import("./documents.js"),
  svd: () => import("./svd.js"),
  systemrdl: () => import("./systemrdl.js"),
  mending: () => import("./mending.js"),
  million: () => import("./million.js"),
  publish: () => import("./publish.js"),
  pdf: () => import("./pdf.js"),
  serve: () => import("./serve.js"),
  compile: () => import("./compile.js"),
  weight: () => import("./weight.js"),
};

const named = process.argv.slice(2);
for (const name of named.length ? named : Object.keys(SUITES)) {
  if (!SUITES[name]) throw new Error(`there is no suite "${name}"; there are ${Object.keys(SUITES).join(", ")}`);
  await (await SUITES[name]()).run();
}
