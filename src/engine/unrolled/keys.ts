import type { Plan, FieldPlan } from '../../plan/plan';
import { SENT_BITS } from '../state';
import { quoted, type Script } from './script';
import type { Shortcut } from './shortcuts';

/** The variable and the bit that tell whether the input has a field's key. */
const flagOf = ({ index }: FieldPlan): [string, number] => [
  `has${Math.floor(index / SENT_BITS)}`,
  1 << (index % SENT_BITS),
];

/**
 * Looks at the keys of `input`, and leaves the block named `label` at one that is not a field's first wire name.
 * It reads no value, since reading one by its name is quicker.
 */
export function keysSource({ fields, byWire }: Plan, label: string, { code }: Script): string {
  const read = fields.filter(({ wire }) => byWire.has(wire));
  const variables = new Set(fields.map((field) => `let ${flagOf(field)[0]} = 0;`));
  return code`${[...variables].join(' ')}
    for (const key in input) {
      if (!${Object.prototype.hasOwnProperty}.call(input, key)) continue;
      switch (key) {
        ${read.map((field) => `case ${quoted(field.wire)}: ${flagOf(field).join(' |= ')}; break;`).join('\n')}
        default: break ${label};
      }
    }`;
}

/** What was sent for a field, once the keys have been looked at. */
export function sentSource(field: FieldPlan): string {
  return `${flagOf(field).join(' & ')} ? input[${quoted(field.wire)}] : undefined`;
}

/** Sets `target` from the field's variable by the first way that applies, and notes in `sent` that it was sent. */
export function branchesSource(
  { index }: FieldPlan,
  target: string,
  ways: readonly Shortcut[],
  unsent: string | undefined,
  otherwise: string,
): string {
  const branches = ways.map(
    ([condition, value]) => `if (${condition}) { sent |= ${1 << index}; ${target} = ${value}; }`,
  );
  if (unsent !== undefined) branches.push(`if (s${index} === undefined) ${target} = ${unsent};`);
  return [...branches, otherwise].join('\nelse ');
}
