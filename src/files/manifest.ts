/** Marks a folder as output of ours, and lists the files in it that we wrote. */
export const MANIFEST = ".scribblec.json";
