// A field with `source: 'wholeBody'` gets the body as if it had been sent under the field's wire name.
import { NOT_AN_OBJECT } from '../../core/base/failures';
import { isRecord, put, type Fields } from '../../core/base/records';
import { parseJson } from '../../core/input/json-text';
import { isPairs, renamePairs } from '../../core/input/pairs';
import { UNSUPPORTED } from '../../core/input/refusals';
import { Refused, type Source } from '../../core/input/sources';
import { hasParts } from '../../core/engine/hydrate/group-input';
import type { FieldPlan } from '../../core/plan/plan';
import { plansIn } from '../../core/plan/walk';
import { refusedBody, type Body } from './body';

/** The part of a request that gives a field the whole body. */
export function wholeBodyFor(field: FieldPlan, body: Body): Source {
  const { drops, medium } = body;
  return { input: inputFor(field, body), drops, medium, name: 'wholeBody', isForPlacedFields: true };
}

/** The key that a key of a form would have if the whole form were sent as a field: `a[b]` becomes `field[a][b]`. */
function keyBelow(field: FieldPlan, key: string): string {
  const isOddName = plansIn(field).some(({ oddWires }) => oddWires.includes(key));
  // A dot separates keys only for a nested class. In a hash it is part of the key.
  const found = isOddName ? -1 : key.search(field.nests ? /[[.]/ : /\[/);
  const end = found === -1 ? key.length : found;
  return end === 0 ? wireOf(field) + key : `${wireOf(field)}[${key.slice(0, end)}]${key.slice(end)}`;
}

function inputFor(field: FieldPlan, { input, medium, digits }: Body): unknown {
  const wire = wireOf(field);
  if (input === undefined) return undefined;
  if (input instanceof Refused) return input.failure === NOT_AN_OBJECT ? { [wire]: null } : input;
  if (digits !== undefined) return parseJson(`{${JSON.stringify(wire)}:${digits}}`, true);
  if (medium !== 'form') return { [wire]: input };
  if (!hasParts(field)) return refusedBody(UNSUPPORTED).input;
  if (isPairs(input)) return renamePairs(input, (key) => keyBelow(field, key));
  if (!isRecord(input) || (field.options.coerce === false && !field.presence.isStrict)) return { [wire]: input };
  const flat: Fields = {};
  for (const key of Object.keys(input)) put(flat, keyBelow(field, key), input[key]);
  return flat;
}

function wireOf({ source, wire }: FieldPlan): string {
  return source?.wires[0] ?? wire;
}
