// An object of plain scalars needs no state while it is read, so it can be made in one step, with its values.
import type { Plan } from '../../plan/plan';
import { holderOf } from '../holder';
import { newState, SENT_BITS } from '../state';
import { sleeperOf } from './holders';
import { branchesSource, keysSource, sentSource } from './keys';
import { scalarShortcuts, unsentSource } from './scalars';
import { quoted, Script } from './script';
import { isPure, isSimpleScalar, isUntouched } from './shortcuts';

const bares = new WeakMap<Plan, object>();

/** A constructor that takes the fields' values, and runs none of the class's own code. */
export function bareOf(plan: Plan): object {
  if (!bares.has(plan)) {
    const script = new Script();
    const values = plan.fields.map(({ index }) => `s${index}`);
    const stores = plan.fields.map(({ name, index }) => `this[${quoted(name)}] = s${index};`);
    const Bare = script.add(values.join(), stores.join('\n'));
    bares.set(plan, script.evaluate(script.code`(${Bare}.prototype = ${plan.Class.prototype}, ${Bare})`) as object);
  }
  return bares.get(plan) as object;
}

function isFlat({ fields, construction, late }: Plan): boolean {
  const isPlain = fields.every((field) => isSimpleScalar(field) && isUntouched(field));
  return isPlain && construction.skippable && late.length === 0 && fields.length <= SENT_BITS;
}

/** Whether a nested instance can also be found valid without a state, as nothing but its values has a say. */
export function maySleep(plan: Plan): boolean {
  const isSelfContained = plan.fields.every(({ tests, lookup }) => !lookup && tests.every(isPure));
  return isFlat(plan) && isSelfContained && plan.combinations.length + plan.methods.length === 0;
}

/**
 * Makes `self` from an ordinary `input` and the other variables that `create` takes, and goes on with `then`.
 * If any field needs the plain path it does nothing, and so it is empty for a class that always would.
 */
export function flatSource(plan: Plan, then: string, script: Script): string {
  const { code } = script;
  const { fields } = plan;
  if (!isFlat(plan)) return '';
  const reads = fields.map((field) => {
    const sent = `s${field.index}`;
    const ways = scalarShortcuts(field, sent, script);
    const read = branchesSource(field, sent, ways, unsentSource(field, script), 'break flat;');
    return `let ${sent} = ${sentSource(field)};\n${read}`;
  });
  const holder = holderOf(plan.Class.prototype);
  const awake = code`const own = ${newState}(self, ${plan}, input, options, parent, slot, position);
    own.sent = sent;
    new ${holder}(self, own);`;
  const asleep = (): string => code`new ${holder}(self, ${sleeperOf(plan).wake});
    new ${sleeperOf(plan)}(self, input, parent, slot, position, sent);`;
  return code`flat: {
      let value, sent = 0;
      ${keysSource(plan, 'flat', script)}
      ${reads.join('\n')}
      const self = new ${bareOf(plan)}(${fields.map(({ index }) => `s${index}`).join()});
      ${maySleep(plan) ? `if (parent !== undefined) { ${asleep()} } else { ${awake} }` : awake}
      ${then}
    }`;
}
