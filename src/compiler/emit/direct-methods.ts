// The methods that compiled code calls without looking them up. The build writes a function for each.

/** Of several types that have a method, the first is taken for the likeliest receiver. */
export const METHOD_OWNERS = ["str", "dict", "list", "element", "int"];

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** Such as `strLower`; nothing if the method has no such function. */
export function directMethodName(
  owner: string,
  name: string,
  signature?: { readonly kwargs?: boolean },
): string | undefined {
  if (!METHOD_OWNERS.includes(owner) || name.startsWith("__") || signature?.kwargs) return undefined;
  return owner + name.split("_").map(capitalized).join("");
}
