// What follows the time in a datetime: an offset or a zone's name, and the remarks that programs add to it.
import { findZone, readOffset, readOffsetIn, type Zone } from './zone';

/** The date and time before an offset. */
export interface LocalTime {
  /** The milliseconds since 1970, if the local time is read as UTC. */
  readonly local: number;
  readonly dateText: string;
  readonly clockText: string;
}

// JavaScript's (Central Standard Time (Mexico)), which only repeats the offset before it.
const NAME_IN_BRACKETS = /^\((?:[^()]|\([^()]*\))*\)$/;
// RFC 9557's [Europe/Berlin][u-ca=gregory].
const SUFFIXES = /^(?:\[[^[\]]*\])+$/;
const OUR_CALENDAR = /^!?u-ca=(?:iso8601|gregory)$/;
// Go's +0200 CEST m=+0.0012. Where a zone has no name, Go repeats the offset.
const GO = /^( [+-]?(\d{4})) (?:([a-z]{3,5})|[+-]?(\d\d|\d{4}))(?: m=[+ -]?\d+\.\d+)?$/;
// A query decodes + as a space. No zone is more than 14 hours ahead, so a year is not mistaken for an offset.
const PLUS_AS_SPACE = /^( ?(?:gmt|utc))? ((?:0\d|1[0-4])(:?\d\d)?)$/;

/** Reads the normalized, lower-case text after a time. Returns its offset from UTC in milliseconds, or `NaN`. */
export function readOffsetText(text: string, time: LocalTime, zone: Zone | undefined): number {
  const remarkAt = text.search(/[([]/);
  const stated = withoutGoName(remarkAt === -1 ? text : text.slice(0, remarkAt).trimEnd());
  const offset = readStated(stated, time, zone);
  if (remarkAt === -1 || Number.isNaN(offset)) return offset;
  const remark = text.slice(remarkAt);
  if (NAME_IN_BRACKETS.test(remark)) return offset;
  // Z and -00:00 give the instant, and say nothing of the local offset.
  const local = /^(?:z|-00:00)$/.test(stated) ? undefined : offset;
  return SUFFIXES.test(remark) && allowsSuffixes(remark, time.local - offset, local) ? offset : NaN;
}

/** Removes the zone name that Go writes after an offset, unless the two disagree. */
function withoutGoName(text: string): string {
  const [, offset, digits, name, repeated] = GO.exec(text) ?? [];
  if (offset === undefined) return text;
  const agrees = name ? digits === '0000' || (name !== 'utc' && name !== 'gmt') : repeated.padEnd(4, '0') === digits;
  return agrees ? offset : text;
}

function readStated(text: string, { local, dateText, clockText }: LocalTime, zone: Zone | undefined): number {
  const [, name, digits, minutes] = PLUS_AS_SPACE.exec(text) ?? [];
  if (digits === undefined) return readOffsetIn(zone, text.trim(), local);
  // The space is read as a plus only in a machine's format. From a person, "9:30 10:30" is a span of time.
  const isMachineFormat =
    /^\d\d:\d\d:[\d.,]+$/.test(clockText) || (minutes && /^\d\d:\d\d$/.test(clockText) && /^\d{4}/.test(dateText));
  return name || isMachineFormat ? readOffset(`+${digits}`) : NaN;
}

/** A suffix that starts with `!` is critical: it must be understood, and agree. Any other may be ignored. */
function allowsSuffixes(text: string, instant: number, offset: number | undefined): boolean {
  const tags = text.slice(1, -1).split('][');
  const zoneName = tags[0].includes('=') ? '' : (tags.shift() as string);
  if (!tags.every((tag) => tag.includes('='))) return false;
  const insistsOnCalendar = tags.some((tag) => tag.startsWith('!u-ca='));
  const mustBeKnown = (tag: string): boolean => tag.startsWith('!') || (insistsOnCalendar && tag.startsWith('u-ca='));
  if (tags.some((tag) => mustBeKnown(tag) && !OUR_CALENDAR.test(tag))) return false;
  if (!zoneName.startsWith('!')) return true;

  const name = zoneName.slice(1).replace(' ', '+');
  const actual = /^[+-]/.test(name) ? readOffset(name) : (findZone(name)?.(instant) ?? NaN);
  // An offset is written in whole minutes, though before standard time it had seconds.
  return Math.abs(actual - (offset ?? actual)) <= 30_000;
}
