import path from "node:path";

/** How a file in `folder` imports a module, given by its absolute path or its package's name, under any resolution. */
export function specifiersFrom(folder: string): (module: string) => string {
  return (module) => {
    if (!path.isAbsolute(module)) return module;
    const relative = path.relative(folder, module).replaceAll(path.sep, "/");
    const compiled = relative.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
    return compiled.startsWith("../") ? compiled : `./${compiled}`;
  };
}
