import { handleUndeclaredKeys } from '../../../core/engine/hydrate/undeclared-keys';
import { admits } from '../../../core/engine/hydration';
import { notesOf } from '../../../core/engine/state';
import { DESTROY } from '../../../core/declare/variants';
import type { Plan } from '../../../core/plan/plan';
import { CACHED_KEYS, MAX_CACHED_KEY_LENGTH, stopGuessing } from '../runtime';
import { quoted, type Script } from '../script';
import { IS_WIRE_INPUT } from './context';

/** Counts the `extra` keys of an ordinary object, and keeps or reports those that are listed in `undeclared`. */
export function undeclaredSource(plan: Plan, script: Script): string {
  const { code } = script;
  const isKeptOften = (plan.policy ?? plan.defaultPolicy) === 'keep' && plan.construction.skippable;
  const keep = isKeptOften && plan.options.controlCharacters !== false ? keepSource(script) : undefined;
  return code`if (undeclared !== undefined) {
      ${stopGuessing}(hydration);
      ${admits}(hydration, extra - undeclared.length);
      ${keep ? `if (policy === "keep" && ${IS_WIRE_INPUT} && hydration.room >= undeclared.length) ${keep}(undeclared, state, hydration); else` : ''}
      ${handleUndeclaredKeys}(undeclared, state, policy, hydration);
    } else if (extra !== 0) ${admits}(hydration, extra);`;
}

/** Adds a function that keeps undeclared keys. A key kept before skips the closures, unless it has an object. */
function keepSource(script: Script): string {
  const cache = new Array<string | undefined>(CACHED_KEYS).fill(undefined);
  return script.add(
    'undeclared, state, hydration',
    script.code`const { self } = state;
    hydration.room -= undeclared.length;
    for (let at = 0; at < undeclared.length && hydration.halted === undefined; at++) {
      const { key, value } = undeclared[at], slot = at & ${CACHED_KEYS - 1};
      if (${cache}[slot] === key && typeof value !== "object") {
        self[key] = value;
        (${notesOf}(state).kept ??= new Set()).add(key);
        continue;
      }
      // The closures count the key again.
      hydration.room++;
      ${handleUndeclaredKeys}([undeclared[at]], state, "keep", hydration);
      // Whether a mark for destruction is kept depends on the object's field.
      const isCacheable = key.length <= ${MAX_CACHED_KEY_LENGTH} && key !== ${quoted(DESTROY)};
      if (isCacheable && state.notes?.kept?.has(key)) ${cache}[slot] = key;
    }`,
  );
}
