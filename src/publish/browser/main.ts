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

const [toc, current] = [document.getElementById("toc"), document.querySelector<HTMLElement>("#toc [aria-current]")];
if (toc && current) toc.scrollTop = current.offsetTop - toc.clientHeight / 3;
