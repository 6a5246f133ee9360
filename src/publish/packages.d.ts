// The package has types, but its `exports` do not lead to them.
declare module "asciidoctor" {
  export * from "@asciidoctor/core";
}

declare module "wavedrom" {
  const wavedrom: {
    readonly waveSkin: object;
    readonly onml: { stringify(markup: unknown[]): string };
    renderAny(index: number, diagram: object, skins: object): unknown[];
  };
  export default wavedrom;
}

declare module "wavedrom/skins/*" {
  const skins: object;
  export default skins;
}
