// The package has types, but its `exports` do not lead to them.
declare module "asciidoctor" {
  export * from "@asciidoctor/core";
}
