import assert from 'node:assert/strict';
import { laws } from './laws';
import type { Random } from './random';
import type { Target } from './target';

const pieces = [...'-/.,:+TZtz()', ...'th| pm| a.m.| GMT| EST|+0200|Feb|Mon |29|31|60|24|0000|0001|9999'.split('|')];
const ISO_DAY = /^(?!0000)\d{4}-\d\d-\d\d$/;
const RFC_3339 = /^(?!000[01]|9999)(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:\d\d)$/;

function someDate(random: Random, firstYear: number, lastYear: number): Date {
  const date = new Date(random.between(0, 86_399) * 1000);
  date.setUTCFullYear(random.between(firstYear, lastYear), 0, random.between(1, 365));
  return date;
}

function writer(locale: string, options: Intl.DateTimeFormatOptions): (date: Date) => string {
  return new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...options }).format;
}

function exists(day: string): boolean {
  return new Date(day).toJSON()?.startsWith(day) ?? false;
}

function numbersIn(text: string): string {
  return text.normalize('NFKC').replaceAll('\u200e', '');
}

const dayWriters = [
  (date: Date) => date.toISOString().slice(0, 10),
  (date: Date) => date.toISOString().slice(0, 10).replaceAll('-', ''),
  (date: Date) => date.toUTCString(),
  ...['en-US', 'en-GB', 'en-AU', 'en-IN'].flatMap((locale) => [
    writer(locale, { dateStyle: 'full' }),
    writer(locale, { dateStyle: 'medium' }),
  ]),
  ...['de-DE', 'fr-FR', 'cs-CZ', 'nl-NL', 'ja-JP', 'ko-KR', 'hu-HU'].map((locale) => writer(locale, {})),
];

const date: Target = {
  name: 'date',
  pieces,
  sample(random) {
    const day = someDate(random, 1000, 9999);
    return [random.pick(dayWriters)(day), day.toISOString().slice(0, 10)];
  },
  check: laws('date', { dateOrder: 'DMY' }, (text, json) => {
    if (ISO_DAY.test(text)) assert.equal(json, exists(text) ? text : undefined);
    if (json === undefined) return;
    assert.ok(numbersIn(text).includes(json.slice(0, 4)), 'the year was not written');
    assert.ok(numbersIn(text).includes(String(Number(json.slice(8)))), 'the day was not written');
  }),
};

const monthFirst = writer('en-US', {});
const unordered = laws('date', {}, () => undefined);
const dayFirst = laws('date', { dateOrder: 'DMY' }, () => undefined);

const dateByOrder: Target = {
  name: 'date MDY',
  pieces,
  sample(random) {
    const day = someDate(random, 1000, 9999);
    return [monthFirst(day), day.toISOString().slice(0, 10)];
  },
  check: laws('date', { dateOrder: 'MDY' }, (text, json) => {
    const meanings = new Set([json, dayFirst(text)].filter(Boolean));
    assert.equal(unordered(text), meanings.size === 1 ? [...meanings][0] : undefined, 'with no order, it guessed');
  }),
};

const instantWriters = [
  (instant: Date) => instant.toISOString(),
  (instant: Date) => instant.toISOString().replace(/[-:]/g, ''),
  (instant: Date) => instant.toUTCString(),
  (instant: Date) => instant.toUTCString().replace(/(\w+), (\d+) (\w+) (\d+) (\S+) GMT/, '$1 $3 $2 $5 $4'),
  ...['+05:30', ' 05:30', '+0530'].map(
    (offset) => (instant: Date) => new Date(instant.getTime() + 19_800_000).toISOString().replace('Z', offset),
  ),
  writer('en-US', { dateStyle: 'full', timeStyle: 'long' }),
  writer('en-GB', { dateStyle: 'medium', timeStyle: 'long', timeZone: 'Etc/GMT-9' }),
];

const datetime: Target = {
  name: 'datetime',
  pieces,
  sample(random) {
    const instant = someDate(random, 1000, 9998);
    return [random.pick(instantWriters)(instant), instant.toISOString()];
  },
  check: laws('datetime', {}, (text, json) => {
    const day = RFC_3339.exec(text)?.[1];
    if (day) assert.equal(json, (exists(day) && new Date(text).toJSON()) || undefined);
  }),
};

function zoneTarget(timeZone: string): Target {
  const local = writer('sv-SE', { dateStyle: 'short', timeStyle: 'medium', timeZone });
  const SHIFTS = [24 * 60, 120, 60, 30];
  return {
    name: `datetime ${timeZone}`,
    pieces,
    sample(random) {
      const instant = someDate(random, 1900, 2040);
      const text = local(instant);
      const earlier = SHIFTS.map((minutes) => new Date(instant.getTime() - minutes * 60_000));
      return [text, (earlier.find((other) => local(other) === text) ?? instant).toISOString()];
    },
    check: laws('datetime', { timeZone }, (text, json) => {
      if (json && /^[1-9]\d{3}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(text)) assert.equal(local(new Date(json)), text);
    }),
  };
}

const clockWriters = ['en-US', 'en-CA', 'en-GB', 'ja-JP'].map((locale) => writer(locale, { timeStyle: 'medium' }));

const time: Target = {
  name: 'time',
  pieces,
  sample(random) {
    const instant = someDate(random, 2000, 2000);
    return [random.pick(clockWriters)(instant), instant.toISOString().slice(11, 19)];
  },
  check: laws('time', {}, (text, json) => {
    if (!json || !/^\d\d?:\d\d(:\d\d)?( [ap]m)?$/i.test(text)) return;
    assert.equal(json, new Date(`1 Jan 2000 ${text} GMT`).toISOString().slice(11, 19));
  }),
};

/** Dates, instants and times, as `Date` and `Intl` write them. */
export const dateTargets: Target[] = [
  date,
  dateByOrder,
  datetime,
  time,
  ...['Europe/London', 'America/Sao_Paulo', 'Australia/Lord_Howe'].map(zoneTarget),
];
