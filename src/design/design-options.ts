/** What the reading of a design can be told. */
export interface DesignOptions {
  /** The addrmap of a SystemRDL file that is the design. */
  readonly top?: string;
  /** Values for the top's parameters, as its format would write them. */
  readonly parameters?: ReadonlyMap<string, string>;
  /** Folders in which to look for included files and IP-XACT's components. */
  readonly libraries?: readonly string[];
}
