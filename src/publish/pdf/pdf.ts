import type { Manual, Publisher } from "../manual.js";

async function pdfOf(manual: Manual): Promise<Buffer> {
  const hasNamedBrowser = Boolean(manual.chromium || process.env.SCRIBBLEC_CHROMIUM);
  const typst = hasNamedBrowser
    ? undefined
    : await import("@myriaddreamin/typst-ts-node-compiler").catch(() => undefined);
  if (typst) {
    const { typeset } = await import("./typeset.js");
    return typeset(manual, typst.NodeCompiler);
  }
  const { print } = await import("./chromium.js");
  return print(manual);
}

export const publish: Publisher = async (manual, output) => {
  manual.outputs.check(output);
  const pdf = await pdfOf(manual);
  manual.outputs.settle(output);
  manual.outputs.write(output, pdf);
};
