// How generated code finds each field's value in the variable `data`.
import { SENT_BITS } from '../../core/engine/state';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { nullShortcuts, scalarShortcuts, unsentSource } from './read-scalars';
import { quoted, type Script } from './script';
import type { Shortcut } from './shortcuts';

/** The variable and the bit that tell whether the input has a field's key. */
const flagOf = ({ index }: FieldPlan): [string, number] => [
  `has${Math.floor(index / SENT_BITS)}`,
  1 << (index % SENT_BITS),
];

/**
 * Looks at the keys of `data`, and does `otherwise` at one that is not a field's first wire name.
 * It reads no value, since reading one by its name is quicker.
 */
export function keysSource({ fields, byWire }: Plan, otherwise: string, { code }: Script): string {
  const cases = fields
    .filter(({ wire }) => byWire.has(wire))
    .map((field) => `case ${quoted(field.wire)}: ${flagOf(field).join(' |= ')}; break;`);
  return code`let value, sent = 0; ${[...new Set(fields.map((field) => `let ${flagOf(field)[0]} = 0;`))].join(' ')}
    for (const key in data) {
      if (!${Object.prototype.hasOwnProperty}.call(data, key)) continue;
      switch (key) {
        ${cases.join('\n')}
        default: ${otherwise}
      }
    }`;
}

/** Declares the variable of what was sent for a field, once the keys have been looked at. */
export const sentSource = (field: FieldPlan): string =>
  `const s${field.index} = ${flagOf(field).join(' & ')} ? data[${quoted(field.wire)}] : undefined;`;

/** Sets `target` by the first way that applies, and notes in `sent` that the field was sent. */
export function branchesSource(
  field: FieldPlan,
  target: string,
  ways: readonly Shortcut[],
  unsent: string | undefined,
  otherwise: string,
): string {
  const branches = ways.map(
    ([condition, value]) => `if (${condition}) { sent |= ${1 << field.index}; ${target} = ${value}; }`,
  );
  if (unsent !== undefined) branches.push(`if (s${field.index} === undefined) ${target} = ${unsent};`);
  return `${sentSource(field)}\n${[...branches, otherwise].join('\nelse ')}`;
}

/** Reads a plain scalar into its variable. */
export function scalarSource(plan: Plan, field: FieldPlan, otherwise: string, script: Script): string {
  const sent = `s${field.index}`;
  const ways = [...scalarShortcuts(field, sent, script), ...nullShortcuts(plan, field, sent)];
  return branchesSource(field, `v${field.index}`, ways, unsentSource(field, script), otherwise);
}
