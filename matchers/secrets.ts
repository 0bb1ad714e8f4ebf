// A failure prints input, which may be of any shape. So a secret is found by its key, at any depth.
import { isPlainRecord } from '../src/core/base/records';
import { SECRET } from '../src/core/base/secrets';
import type { Plan } from '../src/core/plan/plan';
import { membersOf, someField } from '../src/core/plan/walk';
import type { Tools } from './verdict';

/** Tools whose `print` hides the secret fields of a class and of all that it nests. */
export function hidingSecrets(tools: Tools, plan: Plan): Tools {
  const names = new Set<string>();
  for (const field of membersOf(plan).flatMap(({ fields }) => fields)) {
    someField(field, ({ secret, name, wires }) => {
      if (secret) for (const one of [name, ...wires]) names.add(one.toLowerCase());
      return false;
    });
  }
  if (names.size === 0) return tools;
  const namesSecret = (text: string): boolean => [...names].some((name) => text.toLowerCase().includes(name));
  return { ...tools, print: (value) => tools.print(hidden(value, namesSecret, [])) };
}

function hidden(value: unknown, namesSecret: (text: string) => boolean, around: readonly unknown[]): unknown {
  // JSON text or a query may hold the key.
  if (typeof value === 'string') return /[{=]/.test(value) && namesSecret(value) ? SECRET : value;
  if (around.includes(value)) return '[Circular]';
  const inside = (item: unknown): unknown => hidden(item, namesSecret, [...around, value]);
  // An empty value gives nothing away, and is often the reason for the failure.
  const under = (key: string, item: unknown): unknown =>
    namesSecret(key) && (item ?? '') !== '' ? SECRET : inside(item);
  if (Array.isArray(value)) {
    const isPair = value.length === 2 && typeof value[0] === 'string' && Array.isArray(around.at(-1));
    return isPair ? [inside(value[0]), under(value[0], value[1])] : value.map(inside);
  }
  if (!isPlainRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, under(key, item)]));
}
