/** What the reading of a design can be told. */
export interface DesignOptions {
  /** The addrmap of a SystemRDL file that is the design. */
  readonly top?: string;
  /** Values for the top's parameters, as its format would write them. */
  readonly parameters?: ReadonlyMap<string, string>;
  /** The macros that each SystemRDL file starts with. */
  readonly defines?: ReadonlyMap<string, string>;
  /** SystemRDL's descriptions are Markdown. */
  readonly markdown?: boolean;
  /** Folders in which to look for included files and IP-XACT's components. */
  readonly libraries?: readonly string[];
}

/** `NAME` or `NAME=VALUE` as a pair; nothing if it is neither. */
export function defineIn(word: string): [name: string, value: string] | undefined {
  const [, name, value = ""] = /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(word) ?? [];
  return name ? [name, value] : undefined;
}

/** Where both say something, `first` wins, and its libraries are searched first. */
export function joinOptions(first: DesignOptions, second: DesignOptions): DesignOptions {
  return {
    top: first.top ?? second.top,
    parameters: new Map([...(second.parameters ?? []), ...(first.parameters ?? [])]),
    defines: new Map([...(second.defines ?? []), ...(first.defines ?? [])]),
    markdown: first.markdown ?? second.markdown,
    libraries: [...(first.libraries ?? []), ...(second.libraries ?? [])],
  };
}
