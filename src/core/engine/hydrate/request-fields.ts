// A nested object or a row gets only a piece of the body as its input.
// This file reads its fields whose `source` is another part of the request.
import { isBlank } from '../../base/blank';
import { Failure } from '../../base/failure';
import { NO_VALUE } from '../../input/pairs';
import type { FieldPlan } from '../../plan/plan';
import { admits, type Hydration } from '../hydration';
import { runnerOf } from '../runner';
import type { InstanceState } from '../state';

const NOT_AS_IN_PATH = new Failure('invalid', undefined, { wordedAs: 'invalid_path_value' });

/** Every row reads the same header again, so this many characters of it count as one item towards the limit. */
const CHARACTERS_PER_ITEM = 256;

/** Whether an object has only a piece of a request as its input. */
export function readsRequest({ parent }: InstanceState, { request }: Hydration): boolean {
  return request !== undefined && (parent !== undefined || request.servesRoot);
}

/** Returns a field's value from the request, if there is one. `inBody` is its value in the object's own input. */
export function sentInRequest(field: FieldPlan, inBody: unknown, state: InstanceState, hydration: Hydration): unknown {
  const sent = hydration.request?.sentFor(field.source);
  if (sent === undefined) return undefined;
  admits(hydration, Math.floor(String(sent).length / CHARACTERS_PER_ITEM));
  const isRepeated = inBody !== undefined && inBody !== null && inBody !== NO_VALUE && !isBlank(inBody);
  if (!isRepeated || inBody === sent || hydration.medium === 'declaration') return sent;

  const { read } = runnerOf(state.plan).fields[field.index];
  const fromBody = read(inBody, state, hydration, undefined);
  const { medium, inText } = hydration;
  [hydration.medium, hydration.inText] = ['text', false];
  const fromPath = read(sent, state, hydration, undefined);
  [hydration.medium, hydration.inText] = [medium, inText];
  if (fromPath instanceof Failure) return sent;
  return fromBody instanceof Failure || !hydration.request?.isSame(fromBody, fromPath) ? NOT_AS_IN_PATH : sent;
}
