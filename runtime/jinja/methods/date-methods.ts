// JavaScript's `Date` as Python's `datetime` in UTC, so that a template gives the same text on every machine.
import { Fault } from "../fault.js";
import { dateText } from "../printing.js";
import { textOf } from "../strings.js";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const SHORTHANDS: Readonly<Record<string, string | undefined>> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
};
const MILLISECONDS_A_DAY = 86_400_000;

/** @property datetime.year */
export function year(self: Date): number {
  return self.getUTCFullYear();
}

/** @property datetime.month */
export function month(self: Date): number {
  return self.getUTCMonth() + 1;
}

/** @property datetime.day */
export function day(self: Date): number {
  return self.getUTCDate();
}

/** @property datetime.hour */
export function hour(self: Date): number {
  return self.getUTCHours();
}

/** @property datetime.minute */
export function minute(self: Date): number {
  return self.getUTCMinutes();
}

/** @property datetime.second */
export function second(self: Date): number {
  return self.getUTCSeconds();
}

/** @method datetime.weekday */
export function weekday(self: Date): number {
  return (self.getUTCDay() + 6) % 7;
}

/** @method datetime.isoformat */
export function isoformat(self: Date, sep: unknown = "T"): string {
  return dateText(self, textOf(sep));
}

function dayOfYear(date: Date): number {
  const sinceNewYear = date.getTime() - Date.UTC(year(date), 0);
  return Math.floor(sinceNewYear / MILLISECONDS_A_DAY) + 1;
}

/** By the letter after `%`: a text, or a number and its digits. */
function partsOf(date: Date): Readonly<Record<string, string | readonly [number, number] | undefined>> {
  const dayName = DAYS[date.getUTCDay()];
  const monthName = MONTHS[date.getUTCMonth()];
  return {
    a: dayName.slice(0, 3),
    A: dayName,
    b: monthName.slice(0, 3),
    B: monthName,
    d: [day(date), 2],
    e: `${day(date)}`.padStart(2),
    f: [date.getUTCMilliseconds() * 1000, 6],
    H: [hour(date), 2],
    I: [hour(date) % 12 || 12, 2],
    j: [dayOfYear(date), 3],
    m: [month(date), 2],
    M: [minute(date), 2],
    p: hour(date) < 12 ? "AM" : "PM",
    S: [second(date), 2],
    w: [date.getUTCDay(), 1],
    y: [year(date) % 100, 2],
    Y: [year(date), 1],
    z: "+0000",
    Z: "UTC",
    "%": "%",
  };
}

/** @method datetime.strftime */
export function strftime(self: Date, format: unknown): string {
  const parts = partsOf(self);
  return textOf(format).replace(/%(-?)(.?)/gs, (code, bare: string, letter: string) => {
    const longer = SHORTHANDS[letter];
    const part = longer ? strftime(self, longer) : parts[letter];
    if (part === undefined) throw new Fault(`strftime has no code "${code}" here`);
    if (typeof part === "string") return part;
    const [number, digits] = part;
    return bare ? `${number}` : `${number}`.padStart(digits, "0");
  });
}
