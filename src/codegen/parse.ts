// Where nothing but the values has a say, one pass can read and check an input, with no hydration and no validation.
// It gives up at the first thing that is not ordinary or not valid, and has then run no code of the user's.
import { isLeftEmpty, isPure, mayRefuseBuilt, newState, SENT_BITS } from '../engine';
import type { FieldPlan, Plan } from '../plan/plan';
import { keysSource, scalarSource, sentSource } from './keys';
import { scalarShortcuts } from './read-scalars';
import { quoted, type Script } from './script';
import {
  isOfBranch,
  isPlainScalar,
  isUntouched,
  isWholeField,
  plainBranches,
  itemsOf,
  mayBeUnset,
  needsNoState,
  notBlank,
  onlyPlan,
  ordinary,
} from './shortcuts';
import { type Store, storeOf } from './store';

const GIVE_UP = 'return undefined;';
/** Every nested class is written out in place, so their fields are counted. */
const MOST_FIELDS = 120;

/** The function `createValid`, if the class and all that it nests allow one. */
export function createValidSource(plan: Plan, script: Script): string | undefined {
  if (!fitsOnePass(plan, plan.limits.depth, { fields: MOST_FIELDS })) return undefined;
  const attempt = script.add(
    'data, options',
    script.code`if (!${ordinary('data', script)}) ${GIVE_UP}
    let room = ${script.constant(plan.limits.items)}, result;
    { const parent = undefined, field = undefined, position = undefined; ${objectSource(plan, 'result', true, script)} }
    return result;`,
  );
  // A class whose inputs keep missing, such as one that is always sent keys to strip, is tried only now and then.
  return script.code`(() => {
    let misses = 0;
    return (data, options) => {
      if (misses > 8 && ++misses % 32 !== 0) return undefined;
      const result = ${attempt}(data, options);
      misses = result !== undefined ? 0 : (misses % 1024) + 1;
      return result;
    };
  })()`;
}

function fitsOnePass(plan: Plan, levels: number, budget: { fields: number }): boolean {
  const { construction, late, combinations, methods, fields } = plan;
  const fits = (field: FieldPlan, left: number): boolean => {
    const { rules, asyncRules, lookup, presence } = field;
    if (!rules.every(isPure) || asyncRules.length > 0 || lookup || presence.requiredIf || !isUntouched(field))
      return false;
    if (field.shape.kind === 'scalar') return isPlainScalar(field);
    if (field.shape.kind === 'union') {
      const branches =
        field.role === 'field' && field.index < SENT_BITS && !field.options.blankWords ? plainBranches(field) : [];
      return branches.length > 0 && branches.every((branch) => fits(branch, left));
    }
    const [of, nested] = [itemsOf(field), onlyPlan(field)];
    if (left === 0 || field.index >= SENT_BITS || mayRefuseBuilt(field)) return false;
    return of
      ? isWholeField(field) && fits(of, left - 1)
      : nested !== undefined && fitsOnePass(nested, left - 1, budget);
  };
  const isPlain = construction.skippable && late.length + combinations.length + methods.length === 0;
  return isPlain && (budget.fields -= fields.length + 1) >= 0 && fields.every((field) => fits(field, levels));
}

/** Reads `data` into `target`. The variables `parent`, `field` and `position` say where it lies. */
function objectSource(plan: Plan, target: string, isRoot: boolean, script: Script): string {
  const { code } = script;
  const { Bare, WithState, WithoutState } = storeOf(plan) as Store;
  const isScalar = (field: FieldPlan): boolean => field.shape.kind === 'scalar';
  const scalars = plan.fields.filter(isScalar).map((field) => {
    const value = `v${field.index}`;
    return `let ${value};\n${scalarSource(plan, field, GIVE_UP, script)}\nif (!(${passes(field, value, script)})) ${GIVE_UP}`;
  });
  const start = code`${keysSource(plan, GIVE_UP, script)}
    ${scalars.join('\n')}
    const self = new ${Bare}(${plan.fields.map((field) => (isScalar(field) ? `v${field.index}` : 'undefined')).join()});`;
  if (!isRoot && needsNoState(plan))
    return code`${start} ${target} = new ${WithoutState}(self, data, parent, field, position, sent);`;
  const others = plan.fields
    .filter((field) => !isScalar(field))
    .map((field) => {
      const sent = `s${field.index}`;
      const isLeftOut = field.presence.ifMissing === 'unset' && mayBeUnset(field);
      return `${sentSource(field)}
      if (${sent} !== undefined) {
        sent |= ${1 << field.index};
        let made;
        { const data = ${sent}, position = undefined; ${innerSource(field, 'made', script)} }
        self[${quoted(field.name)}] = made;
      } else ${isLeftOut ? ';' : GIVE_UP}`;
    });
  return code`${start}
    const state = ${newState}(self, ${plan}, data, options, parent, field, position);
    ${others.join('\n')}
    state.sent = sent;
    ${target} = new ${WithState}(self, state);`;
}

/** Reads `data`, which the object of `state` has in a field or in a list, into `target`. */
function innerSource(field: FieldPlan, target: string, script: Script): string {
  const { code } = script;
  const [of, nested] = [itemsOf(field), onlyPlan(field)];
  let read: string;
  if (field.shape.kind === 'union') {
    const ways = plainBranches(field).map(
      (branch) => `if (${isOfBranch(branch, 'data', script)}) { ${innerSource(branch, target, script)} }`,
    );
    read = [...ways, GIVE_UP].join('\nelse ');
  } else if (nested !== undefined) {
    const filled = field.presence.dropsEmptyBoxes ? code` || ${isLeftEmpty}(${field}, data, 64)` : '';
    read = code`if (!${ordinary('data', script)}${filled}) ${GIVE_UP}
      const parent = state, field = ${field};
      { ${objectSource(nested, target, false, script)} }`;
  } else if (of !== undefined) {
    const isEmptyRefused = field.presence.refusesEmpty ? ' || data.length === 0' : '';
    read = code`if (!${Array.isArray}(data)${isEmptyRefused} || (room -= data.length) < 0) ${GIVE_UP}
      const list = data, items = ${target} = new Array(list.length);
      for (let position = 0; position < items.length; position++) {
        const data = list[position];
        let item;
        ${innerSource(of, 'item', script)}
        items[position] = item;
      }`;
  } else {
    const ways = scalarShortcuts(field, 'data', script).map(
      ([condition, value]) => `if (${condition}) ${target} = ${value};`,
    );
    read = `let value; ${[...ways, GIVE_UP].join('\nelse ')}`;
  }
  return `${read}\nif (!(${field.shape.kind === 'scalar' ? passes(field, target, script) : rulesPass(field, target, script)})) ${GIVE_UP}`;
}

function passes(field: FieldPlan, value: string, script: Script): string {
  const isUnset = `${value} === undefined || ${value} === null`;
  // A named transform may leave a text blank.
  const filled = field.transforms.length > 0 ? notBlank(field, value, script) : '';
  const isValid = rulesPass(field, value, script) + filled;
  if (field.presence.nullable && !field.rules.some(({ check }) => check.seesUnset) && field.presence.required) {
    return `${value} === null || ${value} !== undefined && ${isValid}`;
  }
  return mayBeUnset(field) ? `${isUnset} || ${isValid}` : `!(${isUnset}) && ${isValid}`;
}

function rulesPass({ rules }: FieldPlan, value: string, script: Script): string {
  return rules.map(({ check }) => script.code`${check.test}(${value}) === true`).join(' && ') || 'true';
}
