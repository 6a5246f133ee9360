// The site's script. Every page reads without it.
import { toggleDecoder } from "./decoder.js";
import { element } from "./dom.js";
import { addSearchBox } from "./search-box.js";
import { say } from "./site-labels.js";

document.body.classList.add("scripted");
const bar = document.getElementById("bar");
if (bar) addSearchBox(bar);

for (const diagram of Array.from(document.querySelectorAll(".bits"))) {
  const table = diagram.closest("table");
  const href = `#${table?.id || table?.dataset.of}`;
  const button = element("button", {
    type: "button",
    className: "decode",
    ariaExpanded: "false",
    ariaLabel: say("Decode a value"),
  });
  button.dataset.label = say("Decode");
  diagram.before(element("a", { className: "anchor", href, ariaLabel: say("Link to this register") }), button);
}

/** The row of the field whose name or box this is. */
function rowAt(target: HTMLElement): Element | null | undefined {
  if (target.matches("tr[id] > :nth-child(2)")) return target.parentElement;
  const box = target.closest(".bits :is(b, i)");
  const rows = Array.from(box?.closest("table")?.querySelectorAll<HTMLTableRowElement>("tr[id]") ?? []);
  return rows.find(({ cells }) => cells[1].textContent === box?.textContent);
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement)) return;
  const row = rowAt(target);
  if (target.matches("button.decode")) toggleDecoder(target);
  else if (row && !getSelection()?.toString()) location.hash = row.id;
});

/** A field's link may start with another id of its table. */
function followAlias(): void {
  const [alias, field] = location.hash.slice(1).split("--");
  const table = field && document.getElementById(alias)?.closest("table");
  if (!table || document.getElementById(`${alias}--${field}`)) return;
  const row = document.getElementById(`${table.id}--${field}`);
  location.replace(`#${(row ?? table).id}`);
}
followAlias();
addEventListener("hashchange", followAlias);

const toc = document.getElementById("toc");
const current = document.querySelector<HTMLElement>("#toc [aria-current]");
if (toc && current) toc.scrollTop = current.offsetTop - toc.clientHeight / 5;
