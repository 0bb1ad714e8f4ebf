// How generated code finds what was sent for each field in the ordinary object `data`.
import { SENT_BITS } from '../../../core/engine/state';
import { mayBeFlat } from '../../../core/input/flat-keys';
import type { FieldPlan, Plan } from '../../../core/plan/plan';
import { CACHED_KEYS, isPlainKey } from '../runtime';
import { quoted, type Script } from '../script';

/** What to do at the keys that no field declares. */
interface OtherKeys {
  /** A statement for a key that only the closures can place, such as `a[b]`, or a field's second wire name. */
  readonly giveUp: string;
  /** Statements for a plain key that is undeclared. */
  readonly ifUndeclared: string;
}

/** The variable that holds what was sent for a field. */
export const sentOf = ({ index }: FieldPlan): string => `s${index}`;

/** The source of the key that a field was sent under. */
export const keyOf = (field: FieldPlan): string => (hasAliases(field) ? `k${field.index}` : quoted(field.wire));

const hasAliases = ({ wires }: FieldPlan): boolean => wires.length > 1;
const wordOf = ({ index }: FieldPlan): string => `has${Math.floor(index / SENT_BITS)}`;
const bitOf = ({ index }: FieldPlan): number => 1 << (index % SENT_BITS);

/** Declares the variables that `keysSource` sets. */
export function variablesSource({ fields }: Plan): string {
  return `let ${['extra = 0', ...fields.map(sentOf), ...fields.filter(hasAliases).map(keyOf)].join()};`;
}

/** Sets each field's variable, and counts the other keys in `extra`. */
export function keysSource({ fields, byWire, skipped }: Plan, other: OtherKeys, { code }: Script): string {
  const declared = [...byWire].map(([wire, field]) => {
    const [word, bit] = [wordOf(field), bitOf(field)];
    const alias = `if (${word} & ${bit}) ${other.giveUp} ${sentOf(field)} = data[${quoted(wire)}]; ${keyOf(field)} = key;`;
    return `case ${quoted(wire)}: ${hasAliases(field) ? alias : ''} ${word} |= ${bit}; break;`;
  });
  const isListed = [...skipped].filter((key) => !mayBeFlat(key)).map((key) => `key !== ${quoted(key)}`);
  // Reading a value by its name, after the loop, is quicker than reading it by `key`.
  const values = fields
    .filter((field) => !hasAliases(field))
    .map((field) => `if (${wordOf(field)} & ${bitOf(field)}) ${sentOf(field)} = data[${quoted(field.wire)}];`);
  const cache = new Array<string>(CACHED_KEYS).fill('');
  return code`${[...new Set(fields.map(wordOf))].map((word) => `let ${word} = 0;`).join(' ')}
    for (const key in data) {
      if (!${Object.prototype.hasOwnProperty}.call(data, key)) continue;
      switch (key) {
        ${declared.join('\n')}
        default:
          if (data[key] === undefined) break;
          const slot = extra++ & ${CACHED_KEYS - 1};
          if (extra > hydration.room || ${cache}[slot] !== key && !${isPlainKey}(key, ${cache}, slot)) ${other.giveUp}
          if (${isListed.join(' && ') || 'true'}) { ${other.ifUndeclared} }
      }
    }
    ${values.join('\n')}`;
}
