import type { Feature } from '../core/declare/features';
import type { ParamType } from '../core/plan/type';
import { orAsText } from '../types/as-text';
import { bigintType } from '../types/numbers/bigint';
import { decimalType } from '../types/numbers/decimal';

/** The types `decimal` and `bigint`. */
export const decimals: Feature = { types: [orAsText(bigintType), orAsText(decimalType)] as ParamType[] };
