/** The helpers that document source code. They are loaded only if a template calls one. */
export const HELPER_NAMES: readonly string[] =
  "load_module package_modules load_wiki load_text load_rst load_source wiki rst linked_api keywords local_name property_info uni log".split(
    " ",
  );

const CALL = new RegExp(`(?<![.\\w])(?:${HELPER_NAMES.join("|")})\\(`);

/** True if a tag in the template calls one of them. */
export const usesHelpers = (source: string): boolean =>
  CALL.test(source) && (source.match(/\{[{%][\s\S]*?[%}]\}/g) ?? []).some((tag) => CALL.test(tag));
