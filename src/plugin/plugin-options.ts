import type { FolderSettings } from "../sections/language-settings.js";

export interface PluginOptions extends FolderSettings {
  /** The folders that templates name one another from. A template outside them has its own folder. */
  readonly directories?: readonly string[];
  /** Give the bytes of SiFive's Python release where it differs from its guide. */
  readonly compat?: boolean;
  /** Write `Name.jinja2.d.ts` beside each template that is imported. The default is true. */
  readonly declarations?: boolean;
  /** Keep each template's text, with its comments, for errors to quote. The default is true, except in Vite's production builds. */
  readonly source?: boolean;
}
