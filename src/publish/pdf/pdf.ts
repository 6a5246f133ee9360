import { createRequire } from "node:module";
import { Draft } from "../../files/draft.js";
import type { Manual, Publisher } from "../manual.js";

const TYPST = "@myriaddreamin/typst-ts-node-compiler";

/** The path of Typst's package, if it is installed and runs on this machine. */
function findTypst(): string | undefined {
  const require = createRequire(import.meta.url);
  try {
    // Loaded here too, it outlives the threads that use it.
    require(TYPST);
    return require.resolve(TYPST);
  } catch {
    return undefined;
  }
}

async function writePdf(manual: Manual, draft: Draft): Promise<void> {
  const hasNamedBrowser = Boolean(manual.chromium || process.env.SCRIBBLEC_CHROMIUM);
  const typst = hasNamedBrowser ? undefined : findTypst();
  if (typst) {
    const { typeset } = await import("./typeset.js");
    return typeset(manual, typst, draft.addBytes);
  }
  const { print } = await import("./chromium.js");
  draft.addBytes(await print(manual));
}

export const publish: Publisher = async (manual, output) => {
  const { outputs } = manual;
  outputs.check(output);
  const draft = new Draft(output, outputs);
  try {
    await writePdf(manual, draft);
    outputs.settle(output);
    draft.commit();
  } finally {
    draft.close();
  }
};
