import { describe } from "../../../runtime/jinja/fault.js";
import type { Warn } from "../../files/errors.js";

/** LaTeX as MathML that keeps its source. Nothing, after a warning, if it cannot be read. */
export async function toMathMl(latex: string, displayMode: boolean, warn: Warn): Promise<string | undefined> {
  const { default: temml } = await import("temml");
  try {
    return temml.renderToString(latex, { displayMode, annotate: true, xml: true, throwOnError: true });
  } catch (error) {
    warn(
      describe(
        "warning",
        `the equation "${latex}" is shown as text: ${(error as Error).message.trim().split("\n")[0]}`,
      ),
    );
    return undefined;
  }
}
