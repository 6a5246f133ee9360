// Paths inside a root, which always use `/`.

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));
export const baseOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** The parts as one path, with `.` and `..` worked out. */
export function joinPath(...parts: string[]): string {
  const steps: string[] = [];
  for (const step of parts.join("/").split("/")) {
    if (step === ".." && steps.length && steps.at(-1) !== "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** A section's file less its extension. A key such as `a.b.Name`, which `compile` allows, counts as `a/b/Name`. */
export function stemOf(name: string): string {
  const stem = name.replace(/\.(?:jinja2?|j2|[cm]?[jt]s|py|ya?ml)$/i, "");
  return stem === name && !name.includes("/") ? name.replaceAll(".", "/") : stem;
}

/** The path that a section's name means. Each leading dot after the first goes up a folder, as in Python. */
export function sectionPath(name: string, caller: string): string {
  const dots = name.search(/[^.]|$/);
  const start = dots ? joinPath(folderOf(stemOf(caller)), "../".repeat(dots - 1)) : "";
  return joinPath(start, name.slice(dots).replaceAll(".", "/"));
}

/** Where a file that `caller` names may be in a root, the likeliest first. */
export function assetPaths(path: string, caller: string): string[] {
  const here = folderOf(stemOf(caller));
  if (path.startsWith("{here}")) return [joinPath(here, path.slice("{here}".length))];
  return /^(?:[/\\{]|[a-z]:)/i.test(path) ? [] : [joinPath(here, path), joinPath(path)];
}

/** The dotted name of the section in a file. */
export const sectionName = (file: string): string =>
  stemOf(file)
    .replace(/(^|\/)([^/]+)\/\2$/, "$1$2")
    .replaceAll("/", ".");

/** A macro of AsciiDoc that names a file, and that name. */
export const FILE_MACRO = /\b(include::|wavedrom::|image::?)(?!data:)([^\s:[][^\n[]{0,1000})(?=\[)/g;

/** A file that a style sheet names. */
export const STYLE_URL = /\burl\(\s*["']?(?![a-z]+:|#|\/\/)([^"')?#\s]+)[^"')]*["']?\s*\)/gi;
