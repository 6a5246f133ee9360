// What a scalar without quotes means in YAML 1.1, as PyYAML has it, for `--compat`.
import { float, type Int, int } from "../../../runtime/jinja/values.js";

const NULL = /^(?:~|null|Null|NULL|)$/;
const TRUE = /^(?:yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(?:no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const INTEGER = /^[-+]?(?:0b_*[01][01_]*|0[0-7_]*|[1-9][\d_]*(?::[0-5]?\d)*|0x_*[\da-fA-F][\da-fA-F_]*)$/;
const FLOAT = /^(?:[-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?$|^[-+]?\d[\d_]*(?::[0-5]?\d)+\.[\d_]*$/;
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/;
const NOT_A_NUMBER = /^\.(?:nan|NaN|NAN)$/;
const TIME =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|[ \t]+)(\d\d?)(:\d\d:\d\d)(?:\.(\d*))?(?:[ \t]*(?:(Z)|([-+])(\d\d?)(:\d\d)?))?$/;

/** A colon parts digits of base 60. */
const placesOf = (text: string): string[] => text.replace(/^[-+]|_/g, "").split(":");

function integerOf(text: string): Int {
  const places = placesOf(text).map((digits, at) => BigInt(at ? digits : digits.replace(/^0(?=\d)/, "0o")));
  const size = places.reduce((total, place) => total * 60n + place);
  return int(text[0] === "-" ? -size : size);
}

function floatOf(text: string): number {
  const size = placesOf(text).reduce((total, digits) => total * 60 + Number(digits), 0);
  return text[0] === "-" ? -size : size;
}

const twoDigits = (digits: string): string => digits.padStart(2, "0");

/** A date or a time stays text, in the form that Python prints it in. */
function timeText(text: string): string {
  const match = TIME.exec(text);
  if (!match) return text;
  const [, year, month, day, hour, rest, fraction = "", utc, sign, zoneHour, zoneMinute = ":00"] = match;
  const micro = fraction.slice(0, 6).padEnd(6, "0");
  const decimals = Number(micro) ? `.${micro}` : "";
  let zone = "";
  if (sign) zone = sign + twoDigits(zoneHour) + zoneMinute;
  else if (utc) zone = "+00:00";
  return `${year}-${twoDigits(month)}-${twoDigits(day)} ${twoDigits(hour)}${rest}${decimals}${zone}`;
}

export function plainValue11(text: string): unknown {
  if (NULL.test(text)) return null;
  if (TRUE.test(text)) return true;
  if (FALSE.test(text)) return false;
  if (INTEGER.test(text)) return integerOf(text);
  if (FLOAT.test(text)) return float(floatOf(text));
  if (INFINITY.test(text)) return text[0] === "-" ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  return NOT_A_NUMBER.test(text) ? Number.NaN : timeText(text);
}
