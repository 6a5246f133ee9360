import hljs from "highlight.js/lib/core";
import armasm from "highlight.js/lib/languages/armasm";
import bash from "highlight.js/lib/languages/bash";
import c from "highlight.js/lib/languages/c";
import cpp from "highlight.js/lib/languages/cpp";
import django from "highlight.js/lib/languages/django";
import dts from "highlight.js/lib/languages/dts";
import ini from "highlight.js/lib/languages/ini";
import javascript from "highlight.js/lib/languages/javascript";
import json from "highlight.js/lib/languages/json";
import makefile from "highlight.js/lib/languages/makefile";
import python from "highlight.js/lib/languages/python";
import rust from "highlight.js/lib/languages/rust";
import scala from "highlight.js/lib/languages/scala";
import tcl from "highlight.js/lib/languages/tcl";
import typescript from "highlight.js/lib/languages/typescript";
import verilog from "highlight.js/lib/languages/verilog";
import vhdl from "highlight.js/lib/languages/vhdl";
import xml from "highlight.js/lib/languages/xml";
import yaml from "highlight.js/lib/languages/yaml";

const LANGUAGES = {
  armasm,
  bash,
  c,
  cpp,
  django,
  dts,
  ini,
  javascript,
  json,
  makefile,
  python,
  rust,
  scala,
  tcl,
  typescript,
  verilog,
  vhdl,
  xml,
  yaml,
};

const highlighter = hljs.newInstance();
for (const [name, language] of Object.entries(LANGUAGES)) highlighter.registerLanguage(name, language);

/** Source as HTML; nothing if the language is not one of those above. */
export function highlight(source: string, language: string): string | undefined {
  return highlighter.getLanguage(language) && highlighter.highlight(source, { language, ignoreIllegals: true }).value;
}
