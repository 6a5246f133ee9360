import fs from "node:fs";
import path from "node:path";
import { attempt, shown } from "../files/file-errors.js";
import { type Command, UsageError } from "./flags.js";
import { tell } from "./run-command.js";

const FLAGS = {
  directory: { short: "d", value: "DIR", help: "the search folder to write in (default: components)" },
} as const;

const STARTERS = {
  Overview: `{# A paragraph on what the block is. \`devices\` lists its instances, and \`scope\` is the first. -#}
{{ product_name }} has {{ devices | length | english_number }} {{ device_title(scope) | escape_adoc }} block{{ devices | pluralize }}.
`,
  Programming: `{# How software uses the block. -#}
= Using {{ device_title(scope) | escape_adoc }}
{% for instances in same_registers(devices) %}{% set registers = RegisterMap(instances[0], instances) %}
{% for device in instances if device.memoryRegions -%}
* \`{{ device_name(device) | escape_adoc }}\` is at \`{{ base_address(device) }}\`.
{% endfor -%}
{% if registers.count %}{{ registers.table(links=true) }}{{ registers.all_fields() }}{% endif -%}
{% endfor %}
`,
  HardwareInterface: `{# How the block connects to the rest of the chip. -#}
{% set title = device_title(scope) | escape_adoc -%}
= Connecting {{ title }}

{{ Section("components.Component.Interrupts", scope, devices=devices, title=title) }}
{{ Section("components.Component.Connections", scope, title=title) }}
`,
};

/** The sections that the built-in documents ask each block for. */
export const ROLES: readonly string[] = Object.keys(STARTERS);

export const newCommand: Command<typeof FLAGS> = {
  usage: "new TYPE [-d DIR]",
  about:
    'Writes the three sections of a block, to start from. It overwrites nothing. "scribblec inspect" lists the types.',
  flags: FLAGS,
  async run({ directory = "components" }, [type, extra]) {
    if (!type || extra) throw new UsageError("name one type of block");
    if (/[/\\]|^\./.test(type)) throw new UsageError(`"${type}" is not the name of a type`);
    const folder = path.join(
      directory,
      path.basename(path.resolve(directory)) === "components" ? "" : "components",
      type,
    );
    for (const [role, text] of Object.entries(STARTERS)) {
      const file = path.join(folder, `${role}.jinja2`);
      const there = ["", ".jinja2", ".ts", ".js"]
        .map((ending) => path.join(folder, role + ending))
        .find((each) => fs.existsSync(each));
      if (!there) {
        attempt("write", file, () => {
          fs.mkdirSync(folder, { recursive: true });
          fs.writeFileSync(file, text, { flag: "wx" });
        });
      }
      tell(there ? `kept ${shown(there)}` : `wrote ${shown(file)}`);
    }
    return 0;
  },
};
