import { inspect } from 'node:util';
import type { Random } from '../../fuzz/random';

/** Whether a class's own code refuses a value, which it does for about one in four. */
const dislikes = (value: unknown): boolean =>
  typeof value !== 'object' && [...inspect(value)].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % 4 === 0;

/** Subclasses with code of their own. Each gives another verdict or other values if any of that code is skipped. */
const SUBCLASSES: Record<string, (Base: any, field: string) => any> = {
  'a valid() that adds an issue': (Base, field) =>
    class extends Base {
      valid(on) {
        super.valid(on);
        if (dislikes(this[field])) this.errors.add(field, 'exclusion');
        return this.errors.isEmpty();
      }
    },
  'a valid() that returns false': (Base, field) =>
    class extends Base {
      valid(on) {
        return super.valid(on) && !dislikes(this[field]);
      }
    },
  'a constructor with rest arguments': (Base) =>
    class extends Base {
      constructor(...args) {
        super(...args);
        this.madeFor = args[1]?.context;
      }
    },
  'a private field': (Base) =>
    class extends Base {
      #mark = 'private';
      get mark() {
        return this.#mark;
      }
    },
};

/** A subclass with an override, a constructor or a private field, and the name of its kind. */
export function withOwnCode(random: Random, Base: any, field: string): [Class: any, kind: string] {
  const kind = random.pick(Object.keys(SUBCLASSES));
  return [SUBCLASSES[kind](Base, field), kind];
}
