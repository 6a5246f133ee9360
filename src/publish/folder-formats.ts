// The library's types name these, so this file imports nothing that needs Node's types.
export const FOLDER_FORMATS = ["site", "markdown", "myst", "asciidoc", "files", "c"] as const;
export type FolderFormat = (typeof FOLDER_FORMATS)[number];
