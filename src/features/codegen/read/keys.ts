// Generates the loop that finds each field's sent value in the ordinary object `data`.
import { SENT_BITS } from '../../../core/engine/state';
import { mayBeFlat } from '../../../core/input/flat-keys';
import type { FieldPlan, Plan } from '../../../core/plan/plan';
import { CACHED_KEYS, isPlainKey, startsWithNoWireName } from '../runtime';
import { quoted, type Script } from '../script';

/** What to do at the keys that no field declares. */
interface OtherKeys {
  /** A statement for a key that only the closures can place, such as `a[b]`, or a field's second wire name. */
  readonly giveUp: string;
  /** Statements for a plain key that is undeclared. */
  readonly ifUndeclared: string;
  /** The condition that undeclared keys are dropped. It then does not matter whether they are flat keys. */
  readonly isStripping: string;
}

/** A `switch` compares a key with each case in turn. A class with more wire names than this looks its keys up. */
const MAX_CASES = 24;

/** The variable that holds what was sent for a field. */
export const sentOf = ({ index }: FieldPlan): string => `s${index}`;

/** The source of the key that a field was sent under. */
export const keyOf = (field: FieldPlan): string => (hasAliases(field) ? `k${field.index}` : quoted(field.wire));

const hasAliases = ({ wires }: FieldPlan): boolean => wires.length > 1;
const maskOf = ({ index }: FieldPlan): string => `has${Math.floor(index / SENT_BITS)}`;
const bitOf = ({ index }: FieldPlan): number => 1 << (index % SENT_BITS);

/** Declares the variables that `keysSource` sets. */
export function variablesSource({ fields }: Plan): string {
  return `let ${['extra = 0', ...fields.map(sentOf), ...fields.filter(hasAliases).map(keyOf)].join()};`;
}

/** Sets each field's variable, and counts the other keys in `extra`. */
export function keysSource({ fields, byWire, skipped }: Plan, other: OtherKeys, script: Script): string {
  const { code } = script;
  const isWide = byWire.size > MAX_CASES;
  const declared = [...byWire]
    .filter(([, field]) => !isWide || hasAliases(field))
    .map(([wire, field]) => {
      const [mask, bit] = [maskOf(field), bitOf(field)];
      const alias = `if (${mask} & ${bit}) ${other.giveUp} ${sentOf(field)} = data[${quoted(wire)}]; ${keyOf(field)} = key;`;
      return `case ${quoted(wire)}: ${hasAliases(field) ? alias : ''} ${mask} |= ${bit}; break;`;
    });
  const isListed = [...skipped].filter((key) => !mayBeFlat(key)).map((key) => `key !== ${quoted(key)}`);
  // Reading a value by its name, after the loop, is quicker than reading it by `key`.
  const values = fields
    .filter((field) => !hasAliases(field))
    .map((field) => `if (${maskOf(field)} & ${bitOf(field)}) ${sentOf(field)} = data[${quoted(field.wire)}];`);
  const cache = new Array<string>(CACHED_KEYS).fill('');
  // In a guess, a flat key may belong to a field of another class.
  const isDropped = code`(${other.isStripping} && !hydration.isGuess && ${startsWithNoWireName}(key, ${[...byWire.keys()]}))`;
  return code`${[...new Set(fields.map(maskOf))].map((mask) => `let ${mask} = 0;`).join(' ')}
    ${isWide ? 'let next = 0;' : ''}
    for (const key in data) {
      if (!${Object.prototype.hasOwnProperty}.call(data, key)) continue;
      ${isWide ? lookUpSource(fields, byWire, script) : ''}
      switch (key) {
        ${declared.join('\n')}
        default:
          if (data[key] === undefined) break;
          const slot = extra++ & ${CACHED_KEYS - 1};
          if (extra > hydration.room || ${cache}[slot] !== key && !${isPlainKey}(key, ${cache}, slot) && !${isDropped}) ${other.giveUp}
          if (${isListed.join(' && ') || 'true'}) { ${other.ifUndeclared} }
      }
    }
    ${values.join('\n')}`;
}

/** Looks up the field of a key, for fields with one wire name. A key in the declared order skips the `Map`. */
function lookUpSource(fields: readonly FieldPlan[], byWire: Plan['byWire'], { code }: Script): string {
  const isSingle = (field: FieldPlan): boolean => !hasAliases(field) && byWire.has(field.wire);
  const wires = [...fields.map((field) => (isSingle(field) ? field.wire : undefined)), undefined];
  const indexes = new Map(fields.filter(isSingle).map(({ wire, index }) => [wire, index]));
  const masks = [...new Set(fields.map(maskOf))].map(
    (mask, at) => `if (index < ${(at + 1) * SENT_BITS}) ${mask} |= 1 << (index - ${at * SENT_BITS});`,
  );
  return code`const index = ${wires}[next] === key ? next : ${indexes}.get(key);
    if (index !== undefined) {
      ${masks.join('\nelse ')}
      next = index + 1;
      continue;
    }`;
}
