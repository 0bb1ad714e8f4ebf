import { Mistake } from '../../core/base/declaration-error';
import { DAY } from './calendar';

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
export type Zone = ((instant: number) => number) & {
  /**
   * Abbreviations such as CST that mean something else in this zone than in North America, with their hours ahead of
   * UTC.
   */
  readonly abbreviations?: Readonly<Record<string, number>>;
};

const HOUR = 3_600_000;
// The zone names that are defined for email dates. Most others, such as IST, are ambiguous.
const MAIL_ZONES = /^(?:([ecmp])([sd])t|z|ut|utc|gmt)$/;
const OFFSET = /^(?:(?:gmt|utc) ?)?([+-])(?:(\d\d)(?::?([0-5]\d))?|(\d)(?::([0-5]\d))?)$/;

// NaN marks an abbreviation that is in local use, but not in the time zone database. It is ambiguous, and so is
// refused.
const LOCAL_ABBREVIATIONS: readonly (readonly [RegExp, Zone['abbreviations']])[] = [
  [/^Asia\/(?:Shanghai|Chongqing|Chungking|Harbin|Urumqi|Kashgar|Maca[uo]|Taipei)$|^PRC$|^ROC$/, { cst: 8, cdt: 9 }],
  [/^Asia\/Manila$/, { pst: 8, pdt: 9 }],
  [/^America\/Havana$|^Cuba$/, { cst: -5, cdt: -4 }],
  [/^Australia\//, { est: NaN, edt: NaN, cst: NaN, cdt: NaN }],
  [/^Asia\/Karachi$/, { pst: NaN }],
  [/^Asia\/(?:Kuala_Lumpur|Kuching)$/, { mst: NaN }],
];

const UTC: Zone = () => 0;
const ZONE_NAME = /^[a-z][\w/+-]{1,39}$/;
/** A cache, by lower-case name. It holds only names that exist, and there are about 600. */
const zones = new Map<string, Zone>();
const MAX_MISSES = 200;
let misses = 0;
let listed: ReadonlySet<string> | undefined;

/** Reads a normalized, lower-case offset such as `+02:00` or `est`. Returns the milliseconds ahead of UTC, or `NaN`. */
export function readOffset(text: string): number {
  const [name, region, season] = MAIL_ZONES.exec(text) ?? [];
  if (name) return region ? ((season === 'd' ? -4 : -5) - 'ecmp'.indexOf(region)) * HOUR : 0;
  const found = OFFSET.exec(text);
  if (!found) return NaN;
  const hours = Number(found[2] ?? found[4]);
  return hours > 23 ? NaN : offsetMilliseconds(found[1], hours, Number(found[3] ?? found[5] ?? 0), 0);
}

/**
 * Like `readOffset`, but prefers the zone's own meaning of a name such as `cst`. Returns `NaN` if the zone did not have
 * that offset at the time.
 */
export function readOffsetIn(zone: Zone | undefined, text: string, local: number): number {
  if (zone?.abbreviations === undefined || !Object.hasOwn(zone.abbreviations, text)) return readOffset(text);
  const offset = zone.abbreviations[text] * HOUR;
  return !Number.isNaN(offset) && zone(local - offset) === offset ? offset : NaN;
}

function offsetMilliseconds(sign: string, hours: number, minutes: number, seconds: number): number {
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
    return found ? offsetMilliseconds(found[1], Number(found[2]), Number(found[3]), Number(found[4] ?? 0)) : 0;
  };
  const name = format.resolvedOptions().timeZone;
  return Object.assign(offsetAt, { abbreviations: LOCAL_ABBREVIATIONS.find(([names]) => names.test(name))?.[1] });
}

function isListed(name: string): boolean {
  return (listed ??= new Set(Intl.supportedValuesOf('timeZone').map((one) => one.toLowerCase()))).has(name);
}

/**
 * Finds a zone by its lower-case IANA name. `Intl` is slow to refuse a name. So after many unknown names, only the
 * names that `Intl` lists are tried, until the next microtask. That list has no aliases.
 */
export function findZone(name: string): Zone | undefined {
  const known = zones.get(name);
  if (known !== undefined || !ZONE_NAME.test(name)) return known;
  if (misses > MAX_MISSES && !isListed(name)) return undefined;
  const zone = loadZone(name);
  if (zone === undefined && misses++ === 0) void Promise.resolve().then(() => (misses = 0));
  // The name is copied, because a substring keeps its whole parent string in memory.
  if (zone !== undefined) zones.set([...name].join(''), zone);
  return zone;
}

/** Checks the `timeZone` option. */
export function checkZone(name: unknown): Zone {
  if (name === undefined || name === 'UTC') return UTC;
  const remedy = 'Use an IANA name, such as "Europe/Berlin".';
  if (typeof name !== 'string') throw new Mistake(`timeZone must be text. ${remedy}`);
  // Newer engines also accept an offset as a zone.
  const zone = findZone(name.toLowerCase()) ?? loadZone(name);
  if (zone === undefined) throw new Mistake(`unknown timeZone "${name}". ${remedy}`);
  if (!declaredZones.has(zone)) declaredZones.set(zone, withCache(zone));
  return declaredZones.get(zone) as Zone;
}

/** The caching form of each zone that a declaration names. A zone that only input names gets no cache. */
const declaredZones = new WeakMap<Zone, Zone>();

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
