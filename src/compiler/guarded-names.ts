/**
 * Attribute names that compiled code must not read as `value.name`, since JavaScript would answer from a prototype
 * or, for a dict, a key would hide Python's method. The list is fixed so that output does not depend on the Node
 * that compiles; a test holds it against the running one.
 */
export const GUARDED_NAMES: ReadonlySet<string> = new Set(
  `constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf toJSON
  __proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__
  apply arguments bind call caller length prototype
  toExponential toFixed toPrecision
  anchor at big blink bold charAt charCodeAt codePointAt concat endsWith fixed fontcolor fontsize includes indexOf
  isWellFormed italics lastIndexOf link localeCompare match matchAll normalize padEnd padStart repeat replace
  replaceAll search slice small split startsWith strike sub substr substring sup toLocaleLowerCase toLocaleUpperCase
  toLowerCase toUpperCase toWellFormed trim trimEnd trimLeft trimRight trimStart
  copyWithin entries every fill filter find findIndex findLast findLastIndex flat flatMap forEach join keys map pop
  push reduce reduceRight reverse shift some sort splice toReversed toSorted toSpliced unshift values with
  clear delete get has set
  copy fromkeys items popitem setdefault update`.split(/\s+/),
);

/** The names that every object has, which a context variable could be mistaken for. */
export const isObjectMember = (name: string): boolean =>
  /^(?:constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(?:Locale)?String|valueOf|__\w+__)$/.test(name);
