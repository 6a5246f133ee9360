import { describe, expect, test } from "vitest";
import { device, render } from "../support.js";

test.each([
  ['["A", "B", "C"] | human_list', "A, B and C", "A, B, and C"],
  ['["A", "B"] | human_list', "A and B"],
  ["8192 | human_size", "8.0 KiB", "8&nbsp;KiB"],
  ["1500 | human_size", "1.5 KiB", "1.5&nbsp;KiB"],
  ["2 | human_size", "2 bytes", "2&nbsp;bytes"],
  ["1 | human_size", "1 byte", "1&nbsp;byte"],
  ["(2 ** 50) | human_size", "1024.0 TiB", "1024&nbsp;TiB"],
  ['[0, 9, 10] | map("english_number") | join(" ")', "zero nine 10"],
  ['(0 | pluralize) ~ ([1] | pluralize) ~ (2 | pluralize("es")) ~ (1 | pluralize("is,are"))', "sesis"],
  ["65536 | format_hex", "0x1_0000"],
  ["(2 ** 64 - 1) | hex_addr", "0xFFFF_FFFF_FFFF_FFFF"],
  ["65536 | hex_addr", "0x0001_0000"],
  ['[1, 0, none] | map("yesno", "y,n,m") | join ~ none | yesno("y,n")', "ynmn"],
  ['"a" | inline_code ~ "b" | emphasis ~ "c _-d" | hyphenate', "``a``__b__c&#8209;d"],
  ['wunits(3, "V") ~ len([1]) ~ n_bytes(9) ~ assert(1, "no")', "3&nbsp;V12"],
])("%s", async (expression, usual, compat = usual) => {
  expect(await render(`{{ ${expression} }}`)).toBe(usual);
  expect(await render(`{{ ${expression} }}`, {}, { compat: true })).toBe(compat);
});

describe("a missing or null key", () => {
  const scope = { nothing: null };
  test.each(["scope.absent", "scope.nothing", "scope.a.b.c"])("%s", async (key) => {
    const source = `{{ not ${key} }} {{ ${key} == none }} {{ ${key} is defined }} {% for x in ${key} %}x{% else %}empty{% endfor %}`;
    expect(await render(source, { scope })).toBe("True True False empty");
    await expect(render(`{{ ${key} }}`, { scope })).rejects.toThrow(/^source:1:4: error/);
  });
  test("but an undefined variable cannot be iterated", async () => {
    await expect(render("{% for x in nope %}{% endfor %}")).rejects.toThrow('"nope" is undefined');
  });
});

describe("elements and queries", () => {
  const of = (id, kind, more = {}) => ({ id, _types: [kind, "Any"], ...more });
  const scope = of(0, "Top", {
    parts: [of(1, "B", { n: 2, inner: of(2, "A", { n: 3, tags: ["x"] }) }), of(3, "B", { n: 1 })],
  });
  test.each([
    ["", "2130"],
    ['.is_instance("A", "Top")', "20"],
    ['.is_not_instance("B")', "20"],
    ['.contains_key("inner.n")', "1"],
    ['.has_key_value("n", 1)', "3"],
    ['.hasnt_key_value("n", 1, 2)', "20"],
    ['.value_contains("tags", "x")', "2"],
    ['.remove_duplicates("_type")', "210"],
    ['.examples("_types[1]")', "2"],
    ['.sorted_by("n")', "3120"],
    ['.sorted_by("n", reverse=True)', "2130"],
    [".filter(odd)", "13"],
    [".sorted(key=odd)", "2013"],
    ['.grouped_by("_type") | map("last")', "230"],
    ['.sortgroup_by("id") | map("first")', "0123"],
  ])("query()%s", async (steps, ids) => {
    expect(await render(`{{ scope.query()${steps} | join("", "id") }}`, { scope, odd: ({ id }) => id % 2 })).toBe(ids);
  });
  test("finishing", async () => {
    const source =
      '{% set q = scope.query() %}{{ q.count() }} {{ q.first().id }} {{ q.is_instance("A").one().id }} {{ q.is_instance("Z").optional() == none }} {{ Query([]).exists() }}';
    expect(await render(source, { scope })).toBe("4 2 2 True False");
    await expect(render("{{ scope.query().one() }}", { scope })).rejects.toThrow("found 4 elements, not one");
  });
  test("paths", async () => {
    const source =
      '{% do e.set_path("a.b[+]", 1) %}{% do e.set_path("a.b[++]", [2]) %}{{ e.get_path("a.b[-1]") }} {{ e.a }} {{ e.documentationType }}';
    expect(await render(source, { e: { _types: ["WatchDog_2"] } })).toBe("2 {'b': [1, 2]} Watch Dog&#8209;2");
  });
});

describe("registers", () => {
  const layout = (scope) =>
    render(
      "{% for r in RegisterMap(scope).registers %}{{ r.name }}@{{ r.address }}/{{ r.size }}={{ r.reset or 0 }}{% for f in r.fields %} {{ '-' if f.reserved else f.name }}:{{ f.lsb }}+{{ f.width }}{% endfor %};{% endfor %}",
      { scope },
    );
  test("start inside a byte, unaligned, out of order and sharing an address", async () => {
    const fields = [
      ["hi", 36, 4, "g", { resetValue: 15 }],
      ["lo", 27, 2, "g", { resetValue: 1 }],
      ["a", 0, 1],
      ["b", 1, 1],
    ];
    expect(await layout(device("T", 0, fields))).toBe(
      "a@0/8=0 a:0+1 -:1+7;b@0/8=0 -:0+1 b:1+1 -:2+6;g@3/16=61448 -:0+3 lo:3+2 -:5+7 hi:12+4;",
    );
  });
  test("several regions, above 64 bits", async () => {
    const scope = device("T", 2n ** 70n, [["a", 8, 8]]);
    scope.memoryRegions.push(...device("U", 0, [["b", 0, 8]]).memoryRegions);
    expect(await layout(scope)).toBe(`a@${2n ** 70n + 1n}/8=0 a:0+8;b@0/8=0 b:0+8;`);
    expect(await render("{{ base_addr(scope) }}", { scope })).toBe("0x0000_0000");
    expect(await render("{{ RegisterMap(scope).table() }}", { scope })).toContain("u at 0x0000_0000");
  });
  test("none at all", async () => expect(await layout({})).toBe(""));
  test("an unknown one suggests the nearest", async () => {
    await expect(
      render('{{ RegisterMap(scope).fields("txctl") }}', { scope: device("Uart", 0, [["txctrl", 0, 8]]) }),
    ).rejects.toThrow('Uart has no register "txctl"; did you mean "txctrl"?');
  });
});

describe("tables", () => {
  test("spans, alignment and styles", async () => {
    const text = await render(
      '{{ Table("T", [HeaderCell("a", align="right"), "b"], [[Cell("x|y", rowspan=2), 1], Row(Cell(2, style="m"))]) }}',
    );
    expect(text).toContain('cols=">,"');
    expect(text).toContain(".2+|x\\|y\n|1\n\nm|2\n");
  });
  test("a ragged row is an error", async () => {
    await expect(render('{{ Table("T", ["a", "b"], [[1, 2], [3]]) }}')).rejects.toThrow(
      "row 2 fills 1 columns, but the table has 2",
    );
  });
  test("a memory map merges adjacent sets and shows gaps", async () => {
    const [low, high] = [device("Low", 0x1000, []), device("High", 0x8000, [])];
    Object.assign(low.memoryRegions[0], { permissions: { readable: true, atomics: true } }).addressSets.push({
      base: 0x2000,
      mask: 0xfff,
    });
    const text = await render('{{ MemoryTable("M", all, "tab-m", sections=[(4096, 32767, "near")]) }}', {
      all: [high, low],
    });
    expect(text.replaceAll("\n", "")).toContain(
      "|0x0000_1000|0x0000_2FFF|RA|Low.2+|near|0x0000_3000|0x0000_7FFF||Reserved|0x0000_8000|0x0000_8FFF||High|",
    );
  });
});
