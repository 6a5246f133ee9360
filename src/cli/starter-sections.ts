// What `scribblec new` writes.

export const STARTERS = {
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
