import { parse } from 'cookie';
import type { Fields } from '../core/base/records';
import type { HeaderOf } from './body/body';

/** A request's cookies by name, percent-decoded. If a name is repeated, the first value is used. */
export function cookiesOf(header: HeaderOf): Fields {
  return parse(header('cookie') ?? '');
}
