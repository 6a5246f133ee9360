// The types that `@types` names, as the compiler knows them.
import { expect, test } from "vitest";
import { folder, render } from "../support.js";

const MODEL = `import type { Address } from "./address.js";
export class User {
  name = "";
  #secret = 1;
  home?: Address;
  friends: User[] = [];
  born = new Date();
  pets = new Map<string, { legs: number }>();
  status: { kind: "away"; until: string } | { kind: "here"; desk: number } = { kind: "here", desk: 1 };
  greet() { return this.name; }
}
export namespace Rows { export type Row = Partial<Pick<User, "name">> }
export const value = 1;`;
const FILES = { "model.ts": MODEL, "address.ts": "export interface Address { street: string }" };
const USER = '{# @types user: import("../model").User #}';

test("a name that a known type lacks is a warning when compiling", async () => {
  const wrong = {
    nmae: `${USER}{{ user.nmae }}`,
    email: `${USER}{{ user.email }}`,
    stret: `${USER}{{ user.home.stret if user.home }}`,
    nam: `${USER}{% macro m(a) %}{{ a.nam }}{% endmacro %}{% for f in user.friends %}{{ m(f) }}{% endfor %}`,
    leg: `${USER}{% for name, pet in user.pets.items() %}{{ pet.leg }}{% endfor %}`,
    untill: `${USER}{{ user.status.untill }}`,
    born: "{# @types row: import('../model.js').Rows.Row #}{{ row.born }}",
    widht: '{# @types ports: Record<string, { width: int }> #}{{ ports["a"].widht }}',
    uper: "{# @types pair: [string, int] #}{{ pair[0].uper() }}",
    b: "{# @types f: (n: int) => { a: int } #}{{ f(1).b }}",
    ofset: "{% for r in RegisterMap(scope).registers %}{{ r.ofset }}{% endfor %}",
    frist: "{% for a in b %}{{ loop.frist }}{% endfor %}",
  };
  const right = `${USER}{{ user.greet() }}{{ user.born.year }}{{ user.status.desk }}{{ user.pets.cat.legs }}
    {{ user.friends[0].home.street.upper() }}{% if user.nickname is defined %}{{ user.nickname }}{% endif %}`;
  const templates = Object.entries({ ...wrong, right }).map(([name, text]) => [`t/${name}.jinja2`, text]);
  const here = folder({ ...FILES, ...Object.fromEntries(templates) });
  const { status, stderr } = await here.run("t", "-o", "dist", "--undefined", "jinja", "--depfile", "deps");
  const told = Array.from(stderr.matchAll(/^t\/(\w+)\.jinja2:.* "(\w+)"(?:;.*)? \[unknown-attribute]$/gm));
  expect([status, told.length]).toEqual([0, Object.keys(wrong).length]);
  expect(stderr.match(/(?<=has no attribute ")\w+/g)).toEqual(Object.keys(wrong).sort());
  expect(here.read("deps")).toMatch(/address\.ts.*model\.ts/s);
  expect((await here.run("check", "t")).stdout).toContain('User has no attribute "nmae"; did you mean "name"?');
}, 30_000);

test.each([
  ['a: import("../none").A', '1:21: error: there is no module "../none" with types'],
  ['a: import("../model").Usr', '1:21: error: "../model" exports no type "Usr"; did you mean "User"?'],
  ['a: import("../model").value', '1:21: error: "value" is a value, and not a type'],
  ['a: import("../model").User<int>', "1:37: error: an imported type cannot take arguments here"],
  ["a: Record<boolean, int>", "1:21: error: the keys of a Record must be"],
  ["a: (b: int) int", '1:23: error: expected "=>" in the types'],
])("a wrong declaration is an error at its place: %s", async (declaration, message) => {
  const here = folder({ ...FILES, "t/A.jinja2": `{# @types ${declaration} #}` });
  expect((await here.run("t", "-o", "dist")).stderr).toContain(`t/A.jinja2:${message}`);
});

test("such declarations change nothing that renders", async () => {
  const declared = '{# @types u: import("./none").U; r: Record<string, int>; p: [int, int]; f: () => int #}';
  const context = { u: { a: 1 }, r: new Map([["b", "x"]]), p: "cd", f: () => "e" };
  expect(await render(`${declared}{{ u.a }}{{ r.b }}{{ p[1] }}{{ f() }}`, context)).toBe("1xde");
});
