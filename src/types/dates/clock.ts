/** A time of day. */
export interface Clock {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The digits after the seconds' point, if any. */
  readonly fraction: string;
}

const CLOCK = /^(\d\d?)(?::([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?)?(?: ?([ap])\.? ?m\.?)?$/;

/** Reads a normalized, lower-case text as a time on the 24-hour or the 12-hour clock. */
export function readClock(text: string): Clock | undefined {
  const [, hours, minutes, seconds, fraction = '', half] = CLOCK.exec(text) ?? [];
  let hour = Number(hours);
  if (half) {
    if (hour < 1 || hour > 12) return undefined;
    hour = (hour % 12) + (half === 'p' ? 12 : 0);
  } else if (minutes === undefined || hour > 23) return undefined;
  return { hour, minute: Number(minutes ?? 0), second: Number(seconds ?? 0), fraction };
}

/** The whole milliseconds in the digits of a fraction. Rounding up could change the day, so the rest is cut off. */
function millisecondsOf(fraction: string): number {
  return Number(fraction.slice(0, 3).padEnd(3, '0'));
}

/** The milliseconds since midnight. */
export function sinceMidnight({ hour, minute, second, fraction }: Clock): number {
  return ((hour * 60 + minute) * 60 + second) * 1000 + millisecondsOf(fraction);
}
