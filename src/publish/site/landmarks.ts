// The blocks and interrupts that search can lead to. Only those that the manual shows are among them.
import { lowestAddress } from "../../../runtime/model/addresses.js";
import type { Device } from "../../../runtime/model/design-model.js";
import { deviceName, devicesIn, deviceTitle } from "../../../runtime/model/device-groups.js";
import { typesOf } from "../../../runtime/model/elements.js";
import { hex } from "../../../runtime/model/hex.js";
import { slug } from "../../../runtime/tables/ids.js";
import type { Item, Site } from "../../../runtime/tables/registers/subject.js";
import type { Manual } from "../manual.js";

export interface Landmark {
  readonly name: string;
  readonly href: string;
  readonly description: string;
  /** Its address, or its number. */
  readonly place: string;
}

const interruptsOf = ({ interrupts }: Device): NonNullable<Device["interrupts"]> =>
  Array.isArray(interrupts) ? interrupts : [];

/** A design that only the user's own sections read may hold anything. */
function addressOf(device: Device): string {
  try {
    const address = device.relocatable ? undefined : lowestAddress(device);
    return address === undefined ? "" : hex(address, 8);
  } catch {
    return "";
  }
}

export class Landmarks {
  readonly #devices: readonly Device[];
  /** Where each name was seen, if it has been. A table wins over prose, and a later table over an earlier one. */
  readonly #seen = new Map<string, string | undefined>();
  /** The page that has the registers of each instance. */
  readonly #pages = new Map<string, string>();
  #lastSite: Site | undefined;

  constructor(readonly manual: Manual) {
    this.#devices = devicesIn(manual.design).filter(({ memoryRegions = [] }) => Array.isArray(memoryRegions));
    for (const device of this.#devices) {
      for (const name of [deviceName(device), ...interruptsOf(device).map((each) => `${each?.name}`)])
        this.#seen.set(name, undefined);
    }
  }

  noteRegister({ site }: Item, page: string): void {
    if (site === this.#lastSite) return;
    this.#lastSite = site;
    for (const { name } of site.instances) if (!this.#pages.has(name)) this.#pages.set(name, page);
  }

  noteText(text: string, href: string, isProse = false): void {
    for (const word of text.match(/[^\s,;:()]*[^\s,;:().]/g) ?? []) {
      if (!this.#seen.has(word)) continue;
      if (isProse && this.#seen.get(word)) continue;
      this.#seen.set(word, href);
    }
  }

  /** The page with its registers; or else, if the manual names it, its chapter or the place that does. */
  #hrefOf(device: Device, name: string, pageOf: (id: string) => string | undefined): string | undefined {
    const page = this.#pages.get(name);
    if (page) return page;
    const seen = this.#seen.get(name);
    if (!seen) return undefined;
    const chapterId = slug(`chap-${typesOf(device)[0]}`);
    return pageOf(chapterId) ?? seen;
  }

  /** `pageOf` gives the page that has an id. */
  *found(pageOf: (id: string) => string | undefined): Iterable<Landmark> {
    for (const device of this.#devices) {
      const name = deviceName(device);
      const href = this.#hrefOf(device, name, pageOf);
      if (href)
        yield { name, href, description: `${device.description || deviceTitle(device)}`, place: addressOf(device) };
      for (const interrupt of interruptsOf(device)) {
        const own = this.#seen.get(`${interrupt?.name}`);
        if (!own) continue;
        const kind = this.manual.labels.say("Interrupt {number}", { number: interrupt.numberAtReceiver ?? "" }).trim();
        yield {
          name: `${interrupt.name}`,
          href: own,
          description: `${interrupt.description ?? ""}`,
          place: `${name}, ${kind}`,
        };
      }
    }
  }
}
