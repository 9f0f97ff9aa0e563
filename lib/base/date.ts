import { PdfError } from './error.js';
import { quote } from './spelling.js';

const DAY_MS = 86_400_000;
/** A calendar, week or ordinal date, in the basic or the extended format. */
const DATE = /^(\d{4})(?:-?W(\d\d)(?:-?([1-7]))?|-?(\d\d)(?:-?(\d\d))?|-?(\d{3}))?(?:[T ]\s*(.+))?$/;
const TIME = /^(\d\d)(?::?(\d\d)(?::?(\d\d))?)?([.,]\d+)?\s*(?:Z|UTC|([-+−])(\d\d)(?::?(\d\d))?(?::00)?)?(?:\[.*\])?$/;

function dayStart([, year, week, weekday = '1', month = '01', day = '01', ordinal]: string[]): number {
  const start = Date.parse(`${year}-${month}-${day}T00:00Z`);
  if (ordinal) return +ordinal >= 1 && +ordinal <= 366 ? start + (+ordinal - 1) * DAY_MS : Number.NaN;
  // Week 1 is the one that holds 4 January.
  if (week) return start + (7 * (+week - 1) + +weekday + 2 - ((new Date(start).getUTCDay() + 2) % 7)) * DAY_MS;
  return new Date(start).getUTCDate() === +day ? start : Number.NaN;
}

function timeOfDay(text: string): number {
  const match = TIME.exec(text);
  if (!match) return Number.NaN;
  const [, hour, minute, second, fraction = '', sign, zoneHour = 0, zoneMinute = 0] = match;
  if (+hour > 24 || +minute > 59 || +second > 60) return Number.NaN;
  const part = Number(fraction.replace(',', '.')) * (second ? 1 : minute ? 60 : 3600);
  const zone = (sign === '+' ? 60 : -60) * (+zoneHour * 60 + +zoneMinute);
  return (+hour * 3600 + +(minute ?? 0) * 60 + +(second ?? 0) + part - zone) * 1000;
}

/** Reads any ISO 8601 date, or `now`. One without a zone is in UTC, so that output is the same everywhere. */
export function parseDate(input: Date | string): Date {
  if (input === 'now') return new Date();
  const match = typeof input === 'string' && DATE.exec(input.trim().toUpperCase());
  const time = match ? dayStart(match) + timeOfDay(match[7] ?? '00') : input instanceof Date ? +input : Number.NaN;
  const date = new Date(time);
  if (date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999) return date;
  const cure = 'write an ISO 8601 date such as "2026-03-01T09:30:00Z", or "now"';
  throw new PdfError('invalid-argument', `${quote(String(input))} is not a date; ${cure}`);
}
