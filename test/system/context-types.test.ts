// Right and wrong uses of a bundle, as tsc judges them.
import { expect, test } from "vitest";
import { folder, TSC } from "../support.js";

const TEMPLATES = {
  "order.jinja2": '{{ user.name }}{% include "parts/footer.jinja2" %}',
  "parts/footer.jinja2": "{{ company.name }}",
  "rows.jinja2": '{% for row in rows %}{% include "parts/row.jinja2" %}{% endfor %}',
  "parts/row.jinja2": "{{ row.label }}",
  "base.jinja2": "{{ site }}{% block head %}{{ motto }}{% endblock %}{% block main %}{{ unused }}{% endblock %}",
  "child.jinja2":
    '{% extends "base.jinja2" %}{% set own = 1 %}{% block head %}{{ super() }}{% endblock %}{% block main %}{{ own }}{{ body }}{% endblock %}',
  "ui.jinja2": "{% macro card(who) %}{{ who.email }}{{ theme }}{% endmacro %}",
  "cards.jinja2": '{% import "ui.jinja2" as ui with context %}{{ ui.card(user) }}',
  "optional.jinja2":
    "{{ user.name }}{% if user.nickname %}{{ user.nickname }}{% endif %}{{ title or '' }}{% if tags %}{% for tag in tags %}{{ tag.colour }}{% endfor %}{% endif %}",
  "sums.jinja2":
    "{{ count + 1 }}{{ (price * number) | round }}{{ '-' * width }}{{ rule * 3 }}{% for x in xs %}{{ x }}{% endfor %}",
  "own.jinja2": "{% if flag %}{% set word = 1 %}{% else %}{% set word = 2 %}{% endif %}{{ word }}",
  "mixed.jinja2": "{% if v is string %}{{ v }}{% else %}{{ v.name }}{% endif %}",
  "tree.jinja2": '{{ node.name }}{% for node in node.children %}{% include "tree.jinja2" %}{% endfor %}',
  "one.j2": "{{ name }}",
};

const PRELUDE = `import * as t from "./dist/index.js";
interface Named { name: string; age: number }
interface Order { user: Named; company: Named }
declare const named: Named, order: Order;
const sums = { count: 1, price: 2, number: 3n, width: 4, rule: "=", xs: [1] };
const generic = <N extends keyof t.Contexts>(name: N, context: t.Contexts[N]) => t.render(name, context);
interface Extended extends Pick<t.Contexts["one"], "name"> {}
const open: t.Contexts["order"] = { user: named, company: named, more: 1 };
`;

const RIGHT = [
  "t.order(order)",
  't.order({ user: { name: "a", more: 1 }, company: named, more: 1 })',
  't.order({ user: new Map([["name", "a"]]), company: named })',
  't.rows({ rows: [{ label: "a" }] })',
  "t.child({ site: 1, motto: 1, body: 1 })",
  "t.cards({ user: { email: 1 }, theme: 1 })",
  "t.optional({ user: named })",
  't.optional({ user: { name: "a", nickname: null, names: 2 }, tags: null, titles: 1 })',
  "t.sums(sums)",
  "t.sums({ ...sums, xs: new Set([1]) })",
  "t.own({})",
  't.mixed({ v: "a" })',
  't.render("one.j2", named)',
  't.render("parts/row", { row: { label: new Date() } })',
  't.render("document.Reference", {})',
  't.one(t.parseJson("{}"))',
];

const WRONG = [
  "t.order({ user: named })",
  't.order({ user: { nmae: "a" }, company: named })',
  't.rows({ rows: [{ lable: "a" }] })',
  "t.child({ motto: 1, body: 1 })",
  "t.child({ site: 1, body: 1 })",
  "t.child({ site: 1, motto: 1 })",
  "t.cards({ user: { email: 1 } })",
  "t.cards({ user: { emial: 1 }, theme: 1 })",
  "t.optional({})",
  't.optional({ user: { name: "a", nicknane: "b" } })',
  't.optional({ user: named, titel: "b" })',
  't.render("optional", { user: named, titel: "b" })',
  't.optional({ user: named, tags: [{ color: "red" }] })',
  't.sums({ ...sums, count: "1" })',
  't.sums({ ...sums, price: "1" })',
  't.sums({ ...sums, width: "1" })',
  "t.sums({ ...sums, xs: 3 })",
  "t.sums({ ...sums, xs: Promise.resolve([1]) })",
  't.one({ name: Promise.resolve("a") })',
  't.tree({ node: { name: "a" } })',
  'null as unknown as t.Contexts["own"]["word"]',
];

test("a context type takes what renders, and refuses mistakes", async () => {
  const files = Object.entries(TEMPLATES).map(([name, text]) => [`t/${name}`, text]);
  const here = folder({ ...Object.fromEntries(files), "use.mts": PRELUDE + [...RIGHT, ...WRONG].join(";\n") });
  expect((await here.run("t", "-o", "dist", "--undefined", "jinja")).stderr).toContain("compiled");
  const { stdout } = here.node(...TSC, "use.mts");
  const lines = here.read("use.mts").split(/;?\n/);
  const refused = Array.from(stdout.matchAll(/^(\S+)\((\d+),.*/gm), ([all, file, line]) =>
    file === "use.mts" ? lines[line - 1] : all,
  );
  expect([...new Set(refused)], stdout).toEqual(WRONG);
});
