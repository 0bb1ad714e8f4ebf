import { Mistake } from '../../core/base/declaration-error';
import { DAY } from './calendar';

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
export type Zone = ((instant: number) => number) & {
  /** The hours ahead of UTC of its own times that are named like North America's. */
  readonly namesakes?: Readonly<Record<string, number>>;
};

const HOUR = 3_600_000;
// The names that mail dates define. Most others, such as IST, mean several zones.
const MAIL_ZONES = /^(?:([ecmp])([sd])t|z|ut|utc|gmt)$/;
const OFFSET = /^(?:(?:gmt|utc) ?)?([+-])(?:(\d\d)(?::?([0-5]\d))?|(\d)(?::([0-5]\d))?)$/;

// NaN marks a name that people there use, but the time zone database does not. It could mean either, and is refused.
const NAMESAKES: readonly (readonly [RegExp, Zone['namesakes']])[] = [
  [/^Asia\/(?:Shanghai|Chongqing|Chungking|Harbin|Urumqi|Kashgar|Maca[uo]|Taipei)$|^PRC$|^ROC$/, { cst: 8, cdt: 9 }],
  [/^Asia\/Manila$/, { pst: 8, pdt: 9 }],
  [/^America\/Havana$|^Cuba$/, { cst: -5, cdt: -4 }],
  [/^Australia\//, { est: NaN, edt: NaN, cst: NaN, cdt: NaN }],
  [/^Asia\/Karachi$/, { pst: NaN }],
  [/^Asia\/(?:Kuala_Lumpur|Kuching)$/, { mst: NaN }],
];

const UTC: Zone = () => 0;
const ZONE_NAME = /^[a-z][\w/+-]{1,39}$/;
/** By name in lower case. Only names that exist are kept, and there are about 600. */
const zones = new Map<string, Zone>();
const MOST_MISSES = 200;
let misses = 0;
let listed: ReadonlySet<string> | undefined;

/** The milliseconds ahead of UTC that a tidy text in lower case names, such as `+02:00` or `est`, or `NaN`. */
export function readOffset(text: string): number {
  const [name, region, season] = MAIL_ZONES.exec(text) ?? [];
  if (name) return region ? ((season === 'd' ? -4 : -5) - 'ecmp'.indexOf(region)) * HOUR : 0;
  const found = OFFSET.exec(text);
  if (!found) return NaN;
  const hours = Number(found[2] ?? found[4]);
  return hours > 23 ? NaN : span(found[1], hours, Number(found[3] ?? found[5] ?? 0), 0);
}

/** As `readOffset`, but a name such as `cst` is the zone's own if it has one, and `NaN` if that was not in force. */
export function readOffsetIn(zone: Zone | undefined, text: string, local: number): number {
  if (zone?.namesakes === undefined || !Object.hasOwn(zone.namesakes, text)) return readOffset(text);
  const offset = zone.namesakes[text] * HOUR;
  return !Number.isNaN(offset) && zone(local - offset) === offset ? offset : NaN;
}

function span(sign: string, hours: number, minutes: number, seconds: number): number {
  return (sign === '+' ? 1000 : -1000) * ((hours * 60 + minutes) * 60 + seconds);
}

function loadZone(timeZone: string): Zone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', hour: 'numeric' });
  } catch {
    return undefined;
  }
  const offsetAt = (instant: number): number => {
    // Before standard time, offsets had seconds.
    const found = /GMT(\D)(\d+):(\d+)(?::(\d+))?/.exec(format.format(instant));
    return found ? span(found[1], Number(found[2]), Number(found[3]), Number(found[4] ?? 0)) : 0;
  };
  const name = format.resolvedOptions().timeZone;
  return Object.assign(offsetAt, { namesakes: NAMESAKES.find(([names]) => names.test(name))?.[1] });
}

function isListed(name: string): boolean {
  return (listed ??= new Set(Intl.supportedValuesOf('timeZone').map((one) => one.toLowerCase()))).has(name);
}

/**
 * The zone of an IANA name in lower case, if there is one. `Intl` is slow to refuse a name, so after many unknown
 * ones, and until the running code ends, it is asked only for those that it lists. That leaves out aliases.
 */
export function findZone(name: string): Zone | undefined {
  const known = zones.get(name);
  if (known !== undefined || !ZONE_NAME.test(name)) return known;
  if (misses > MOST_MISSES && !isListed(name)) return undefined;
  const zone = loadZone(name);
  if (zone === undefined && misses++ === 0) void Promise.resolve().then(() => (misses = 0));
  // The name is copied, since a piece of a text keeps the whole text alive.
  if (zone !== undefined) zones.set([...name].join(''), zone);
  return zone;
}

/** Checks the `timeZone` option. */
export function checkZone(name: unknown): Zone {
  if (name === undefined || name === 'UTC') return UTC;
  const remedy = 'Use an IANA name, such as "Europe/Berlin".';
  if (typeof name !== 'string') throw new Mistake(`timeZone must be text. ${remedy}`);
  // Newer engines also take an offset for a zone.
  const zone = findZone(name.toLowerCase()) ?? loadZone(name);
  if (zone === undefined) throw new Mistake(`unknown timeZone "${name}". ${remedy}`);
  return withCache(zone);
}

const MAX_CACHED_DAYS = 1000;

/** `Intl` takes over a microsecond for an offset. So the offset is cached for each day on which it does not change. */
function withCache(zone: Zone): Zone {
  const offsets = new Map<number, number>();
  const atStartOf = (day: number): number => {
    if (offsets.size > MAX_CACHED_DAYS) offsets.clear();
    if (!offsets.has(day)) offsets.set(day, zone(day * DAY));
    return offsets.get(day) as number;
  };
  return Object.assign((instant: number) => {
    const day = Math.floor(instant / DAY);
    const offset = atStartOf(day);
    return offset === atStartOf(day + 1) ? offset : zone(instant);
  }, zone);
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
