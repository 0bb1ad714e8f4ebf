import type { Feature } from '../core/declare/features';
import type { ParamType } from '../core/plan/type';
import { orAsText } from '../types/as-text';
import { dateType } from '../types/dates/date';
import { datetimeType } from '../types/dates/datetime';
import { timeType } from '../types/dates/time';

/** The types `date`, `datetime` and `time`. */
export const dates: Feature = { types: [orAsText(dateType), orAsText(datetimeType), timeType] as ParamType[] };
