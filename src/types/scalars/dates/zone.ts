import { Mistake } from '../../../base/declaration-error';
import { DAY } from './calendar';

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
export type Zone = (instant: number) => number;

const HOUR = 3_600_000;
// The names that mail dates define. Most others, such as IST, mean several zones.
const MAIL_ZONES = /^(?:([ecmp])([sd])t|z|ut|utc|gmt)$/;
const OFFSET = /^(?:(?:gmt|utc) ?)?([+-])(?:(\d\d)(?::?([0-5]\d))?|(\d)(?::([0-5]\d))?)$/;

const zones = new Map<string, Zone>();

/** The milliseconds ahead of UTC that a tidy text in lower case names, such as `+02:00` or `est`, or `NaN`. */
export function readOffset(text: string): number {
  const [name, region, season] = MAIL_ZONES.exec(text) ?? [];
  if (name) return region ? ((season === 'd' ? -4 : -5) - 'ecmp'.indexOf(region)) * HOUR : 0;
  const found = OFFSET.exec(text);
  if (!found) return NaN;
  const hours = Number(found[2] ?? found[4]);
  return hours > 23 ? NaN : span(found[1], hours, Number(found[3] ?? found[5] ?? 0), 0);
}

function span(sign: string, hours: number, minutes: number, seconds: number): number {
  return (sign === '+' ? 1000 : -1000) * ((hours * 60 + minutes) * 60 + seconds);
}

function loadZone(timeZone: string): Zone {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', hour: 'numeric' });
  return (instant) => {
    // Before standard time, offsets had seconds.
    const found = /GMT(\D)(\d+):(\d+)(?::(\d+))?/.exec(format.format(instant));
    return found ? span(found[1], Number(found[2]), Number(found[3]), Number(found[4] ?? 0)) : 0;
  };
}

/** Checks the `timeZone` option. */
export function checkZone(name: unknown): Zone {
  if (name === undefined || name === 'UTC') return () => 0;
  const remedy = 'Use an IANA name, such as "Europe/Berlin".';
  if (typeof name !== 'string') throw new Mistake(`timeZone must be text. ${remedy}`);
  try {
    if (!zones.has(name)) zones.set(name, loadZone(name));
  } catch {
    throw new Mistake(`unknown timeZone "${name}". ${remedy}`);
  }
  return zones.get(name) as Zone;
}

/** The first instant at which a zone's clocks show a local time, or `NaN` if they skip it. */
export function instantIn(zone: Zone, local: number): number {
  const before = zone(local - DAY);
  if (zone(local - before) === before) return local - before;
  const after = zone(local + DAY);
  return zone(local - after) === after ? local - after : NaN;
}

/** The instant at which a day starts in a zone, also where the clocks skip its midnight. */
export function startOfDayIn(zone: Zone, day: number): number {
  const instant = instantIn(zone, day);
  if (!Number.isNaN(instant)) return instant;
  const jump = day - zone(day - DAY);
  return jump + zone(jump) < day + DAY ? jump : NaN;
}
