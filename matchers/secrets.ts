// A failure message prints the input, which may have any shape. So secrets are found by key, at any depth.
import { isPlainRecord } from '../src/core/base/records';
import { SECRET } from '../src/core/base/secrets';
import type { Plan } from '../src/core/plan/plan';
import { membersOf, someField } from '../src/core/plan/walk';
import type { RunnerTools } from './claim-result';

/** Returns tools whose `print` hides the secret fields of a class and of its nested classes. */
export function hidingSecrets(tools: RunnerTools, plan: Plan): RunnerTools {
  const names = new Set<string>();
  for (const field of membersOf(plan).flatMap(({ fields }) => fields)) {
    someField(field, ({ secret, name, wires }) => {
      if (secret) for (const one of [name, ...wires]) names.add(one.toLowerCase());
      return false;
    });
  }
  if (names.size === 0) return tools;
  const mentionsSecret = (text: string): boolean => [...names].some((name) => text.toLowerCase().includes(name));
  return { ...tools, print: (value) => tools.print(masked(value, mentionsSecret, [])) };
}

function masked(value: unknown, mentionsSecret: (text: string) => boolean, ancestors: readonly unknown[]): unknown {
  // JSON text or a query may hold the key.
  if (typeof value === 'string') return /[{=]/.test(value) && mentionsSecret(value) ? SECRET : value;
  if (ancestors.includes(value)) return '[Circular]';
  const inside = (item: unknown): unknown => masked(item, mentionsSecret, [...ancestors, value]);
  // An empty value gives nothing away, and is often the reason for the failure.
  const under = (key: string, item: unknown): unknown =>
    mentionsSecret(key) && (item ?? '') !== '' ? SECRET : inside(item);
  if (Array.isArray(value)) {
    const isPair = value.length === 2 && typeof value[0] === 'string' && Array.isArray(ancestors.at(-1));
    return isPair ? [inside(value[0]), under(value[0], value[1])] : value.map(inside);
  }
  if (!isPlainRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, under(key, item)]));
}
