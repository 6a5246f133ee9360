// An edition by property, and the traces of excluded names in what is written.
import { expect, test } from "vitest";
import { manualOf, publish } from "../manual.js";
import { folder } from "../support.js";

const settings = (exclude, allow = []) => ({
  "t/scribblec.yaml": JSON.stringify({ edition: "public", editions: { public: { exclude, allow } } }),
});

const MARKED = `property secret { type = boolean; component = all; };
addrmap leaf { reg { field {} inner_bit; } inner_reg; };
addrmap top {
  reg { field {} run; field { secret; } test_bit; field { secret = false; } open_bit; } ctrl;
  reg { secret; field {} door_bit; } backdoor;
  regfile { secret; reg { field {} bank_bit; } bank_reg; } vault[8];
  reg { field {} slot_bit; } slot[3];
  slot[1]->secret;
  addrmap { secret; leaf nested; } lab;
  addrmap { secret; reg { field {} own_bit; } own_reg; } probe;
};`;

test("a property takes out fields, registers, elements, register files, blocks and maps", async () => {
  const { text, html, warnings } = await manualOf(MARKED, settings([{ property: "secret" }]), "d.rdl");
  expect(warnings).toEqual([]);
  expect(html.match(/test.bit|door|vault|bank|slot\[1|\blab\b|nested|inner|probe|own.(?:bit|reg)/gi)).toBeNull();
  for (const kept of ["run", "open_bit", "slot[0]", "slot[2]"]) expect(text).toContain(kept);
});

test("a property that nothing has set is an error", async () => {
  const { error } = await manualOf(MARKED, settings([{ property: "secert" }]), "d.rdl");
  expect(error).toContain('excludes the property "secert", which nothing in the design has set');
});

const LEAKY = `addrmap engine { reg { field {} f; } key_store; };
addrmap sys { reg {
  field {} VAULT;
  field {} CLK_VAULT_EN;
  field { desc = "Gates clkVaultEn; see Key_Store."; } gate;
  field { desc = "Not UART10 or a maypole."; } other;
} resets; reg { field {} f; } POLE; reg { field {} f; } UART1; };
addrmap top { sys s; engine VAULT; };`;
const EXCLUDED = ["VAULT", "s.POLE", "s.UART1"];
const FORMATS = ["m.adoc", "m.html", "m.xml", "m.typ", "site/"];

async function tracesIn(output, files, design = LEAKY, options = {}) {
  const here = folder({ "d.rdl": design, ...files });
  const { warnings, error } = await publish(here, "d.rdl", output, { directories: [here.at("t")], ...options });
  expect(error).toBeUndefined();
  return warnings.map((each) => /^(\S*) .*names (.*?), which/.exec(each).slice(1).join(" "));
}

test.each(FORMATS)("each trace is told of at its line, in %s", async (output) => {
  expect(await tracesIn(output, settings(EXCLUDED))).toEqual([
    "d.rdl:3: VAULT",
    "d.rdl:4: VAULT in CLK_VAULT_EN",
    "d.rdl:5: VAULT in clkVaultEn",
    "d.rdl:5: key_store in Key_Store",
  ]);
});

test.each(FORMATS)("`allow` takes a longer name, or the excluded name for all its traces, in %s", async (output) => {
  expect(await tracesIn(output, settings(EXCLUDED, ["clk_vault_en", "key_store"]))).toEqual([
    "d.rdl:3: VAULT",
    "d.rdl:5: VAULT in clkVaultEn",
  ]);
  expect(await tracesIn(output, settings(EXCLUDED, ["VAULT", "key_store"]))).toEqual([]);
});

test("what only the search index has is looked at too", async () => {
  const design = 'addrmap b { desc = "Feeds the vault."; reg { field {} f; } c; }; addrmap top { b keep; b VAULT; };';
  const files = { ...settings(["VAULT"]), "t/Top.jinja2": "= T\n\n== One\n\nThe block keep is here." };
  expect(await tracesIn("m.html", files, design, { sections: ["Top"] })).toEqual([]);
  expect(await tracesIn("site/", files, design, { sections: ["Top"] })).toEqual(["d.rdl:1: VAULT in vault"]);
});

test("so are a drawing and a link's address", async () => {
  const design = "addrmap b { reg { field {} f; } c; }; addrmap top { b keep; b VAULT; };";
  const files = {
    ...settings(["VAULT"]),
    "t/Top.jinja2": "= T\n\nimage::plan.svg[Plan]\n\nhttps://example.com/vault_notes[More]",
    "t/plan.svg": '<svg xmlns="http://www.w3.org/2000/svg"><text>VAULT0</text></svg>',
  };
  const found = await tracesIn("m.html", files, design, { sections: ["Top"] });
  expect(found.map((each) => each.split(" in ")[1])).toEqual(["VAULT0", "vault_notes"]);
});
