// Templates that declare their types.

export const RANDOM_TYPES =
  "{# @types i: int; j: int; f: number; s: string; xs: unknown[]; rs: { k: string; v: unknown }[] #}";
export const PORTS =
  '{# @types ports: { name: string; width: int; way: "in" | "out"; pad: { open: boolean }; note?: string }[] #}\n';
export const ROW =
  "{% for p in ports %}{{ p.name }} {{ p.width + 1 }} {{ p.way }} {{ p.pad.open }} {{ p.width > 4 }};{% endfor %}";
