import { element } from "./dom.js";
import { type Hit, Searcher } from "./search.js";
import { say } from "./site-labels.js";

const row = ({ name, href, place, summary }: Hit): HTMLElement =>
  element(
    "li",
    {},
    element("a", { href }, element("b", {}, name), element("i", {}, place), element("span", {}, summary)),
  );

export function addSearchBox(bar: HTMLElement): void {
  const searcher = new Searcher();
  const input = element("input", {
    type: "search",
    id: "search",
    placeholder: say("Search names, addresses and words"),
    ariaLabel: say("Search"),
    autocomplete: "off",
    spellcheck: false,
  });
  const list = element("ul", { id: "results", hidden: true, ariaLive: "polite" });
  const form = element("form", { role: "search" }, input, list);
  bar.append(form);

  const show = async (): Promise<void> => {
    const query = input.value.trim();
    const note = (text: string): HTMLElement[] => [element("li", { className: "none" }, text)];
    const rows = await searcher.search(query).then(
      (hits) => (hits.length ? hits.map(row) : note(say("Nothing is found."))),
      () => note(say("The search index is missing from this copy of the site.")),
    );
    if (query !== input.value.trim()) return;
    list.replaceChildren(...rows);
    list.hidden = !query;
    list.dataset.query = query;
  };
  input.addEventListener("input", show);
  input.addEventListener("focus", show);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await show();
    list.querySelector("a")?.click();
  });
  document.addEventListener("click", ({ target }) => {
    if (target !== input) list.hidden = true;
  });
  document.addEventListener("keydown", (event) => {
    const stops = [input, ...Array.from(list.querySelectorAll("a"))];
    const at = stops.indexOf(document.activeElement as HTMLInputElement);
    if (event.key === "/" && !(event.target instanceof HTMLInputElement)) input.select();
    else if (at >= 0 && /^Arrow(?:Down|Up)$/.test(event.key)) stops[at + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
    else if (at >= 0 && event.key === "Escape") {
      (document.activeElement as HTMLElement).blur();
      list.hidden = true;
    } else return;
    if (event.key === "/") input.focus();
    event.preventDefault();
  });
}
