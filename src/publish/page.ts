import { convert } from "asciidoctor";

export async function toHtml(text: string): Promise<string> {
  return (await convert(text, {
    standalone: true,
    safe: "secure",
    attributes: { linkcss: null, reproducible: "" },
  })) as string;
}
