// The site's script. Every page reads without it.
import { toggleDecoder } from "./decoder.js";
import { addSearchBox } from "./search-box.js";

document.body.classList.add("scripted");
const bar = document.getElementById("bar");
if (bar) addSearchBox(bar);

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement)) return;
  if (target.matches("button.decode")) toggleDecoder(target);
  // A field's name is its link.
  else if (target.matches("[data-field] > :nth-child(2)") && !getSelection()?.toString())
    location.hash = target.parentElement?.id ?? "";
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

const [toc, current] = [document.getElementById("toc"), document.querySelector<HTMLElement>("#toc [aria-current]")];
if (toc && current) toc.scrollTop = current.offsetTop - toc.clientHeight / 3;
