// Supplies header, cookie and path values to the fields of nested objects and rows. Their own input is only a piece of
// the body.
import { MULTIPLE_VALUES } from '../core/base/failures';
import { isRecord, own } from '../core/base/records';
import type { FieldSource, RequestValues } from '../core/input/sources';
import type { Plan } from '../core/plan/plan';
import { membersOf, nestedPlansOf } from '../core/plan/walk';
import { cookiesOf } from './cookies';
import type { RequestHead } from './parts';
import { fingerprint } from '../core/base/fingerprint';

const known = new WeakMap<Plan, { readonly inRoot: boolean; readonly below: boolean }>();

/**
 * The request's values, or `undefined` if no field needs them. Set `servesRoot` if the class itself gets only a piece
 * of the input, as a row does.
 */
export function requestValuesFor(plan: Plan, head: RequestHead, servesRoot: boolean): RequestValues | undefined {
  if (!needsRequest(plan, servesRoot)) return undefined;
  const found = new Map<FieldSource, unknown>();
  return {
    servesRoot,
    isSame: (inBody, inPath) => fingerprint(inBody) === fingerprint(inPath),
    sentFor(source) {
      if (source === undefined) return undefined;
      if (!found.has(source)) found.set(source, sentIn(head, source));
      return found.get(source);
    },
  };
}

/** Whether a nested class has a field that the request supplies. Under `withRoot`, the class itself counts too. */
export function needsRequest(plan: Plan, withRoot: boolean): boolean {
  let needs = known.get(plan);
  if (needs === undefined) {
    const hasAny = (plans: readonly Plan[]): boolean => plans.some(({ fromRequest }) => fromRequest !== undefined);
    known.set(plan, (needs = { inRoot: hasAny(membersOf(plan)), below: hasAny(nestedPlansOf(plan)) }));
  }
  return needs.below || (withRoot && needs.inRoot);
}

function sentIn({ path, header }: RequestHead, { name, wires }: FieldSource): unknown {
  let values: unknown[] = [];
  if (name === 'headers') values = [...new Set(wires.map((wire) => wire.toLowerCase()))].map((one) => header(one));
  const part = name === 'cookies' ? cookiesOf(header) : name === 'path' && path;
  if (isRecord(part)) values = wires.map((wire) => own(part, wire));
  const sent = values.filter((value) => value !== undefined);
  return sent.length > 1 ? MULTIPLE_VALUES : sent[0];
}
