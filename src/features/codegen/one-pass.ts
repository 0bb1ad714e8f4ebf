// Where no code of the user's has a say, one function can read a whole input, with no hydration, and check it as it goes.
// It gives up at the first thing that is not ordinary or not valid, and has then changed nothing.
import { isLeftEmpty, mayRefuseBuilt } from '../../core/engine/hydrate/read-value';
import { isPure } from '../../core/engine/validate/run-rules';
import { newState, SENT_BITS } from '../../core/engine/state';
import { removeUnsent } from '../../core/engine/hydrate/unsent';
import { runnerOf } from '../../core/engine/runner';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { keysSource, scalarSource, sentSource } from './keys';
import { scalarShortcuts } from './read-scalars';
import { quoted, type Script } from './script';
import {
  isOfBranch,
  isPatch,
  isPlainScalar,
  isUntouched,
  isWholeField,
  itemsOf,
  mayBeUnset,
  needsNoState,
  notBlank,
  onlyPlan,
  ordinary,
  plainBranches,
} from './shortcuts';
import { type Store, storeOf } from './store';

const GIVE_UP = 'return undefined;';
/** Every nested class is written out in place, so their fields are counted. */
const MOST_FIELDS = 120;

/** The function `createValid`, which reads and checks, if the class and all that it nests allow one. */
export function createValidSource(plan: Plan, script: Script): string | undefined {
  return plan.construction.skippable ? new OnePass(script, true).source(plan) : undefined;
}

/** The function `hydratePlain`, which only reads, and into the object that it is given. */
export function hydratePlainSource(plan: Plan, script: Script): string | undefined {
  return plan.construction.initialised.size === 0 ? new OnePass(script, false).source(plan) : undefined;
}

class OnePass {
  private fieldsLeft = MOST_FIELDS;

  constructor(
    private readonly script: Script,
    private readonly checks: boolean,
  ) {}

  source(plan: Plan): string | undefined {
    const { script } = this;
    if (plan.fromRequest || !this.fitsObject(plan, plan.limits.depth)) return undefined;
    const attempt = script.add(
      'data, options, given',
      script.code`if (!${ordinary('data', script)}) ${GIVE_UP}
      let room = ${script.constant(plan.limits.items)}, result;
      const parent = undefined, field = undefined, position = undefined;
      { ${this.object(plan, 'result', true)} }
      return result;`,
    );
    // A class whose inputs keep missing, such as one that is always sent keys to strip, is tried only now and then.
    return `(() => {
      let misses = 0;
      return (data, options, given) => {
        if (misses > 8 && ++misses % 32 !== 0) return undefined;
        const result = ${attempt}(data, options, given);
        misses = result !== undefined ? 0 : (misses % 1024) + 1;
        return result;
      };
    })()`;
  }

  private fitsObject({ late, combinations, methods, fields }: Plan, levels: number): boolean {
    const isPlain = late.length === 0 && !(this.checks && combinations.length + methods.length > 0);
    return isPlain && (this.fieldsLeft -= fields.length + 1) >= 0 && fields.every((field) => this.fits(field, levels));
  }

  private fits(field: FieldPlan, levels: number): boolean {
    const { rules, asyncRules, lookup, presence, shape } = field;
    const hasOwnSay = !rules.every(isPure) || asyncRules.length > 0 || lookup || presence.requiredIf;
    if ((this.checks && hasOwnSay) || !isUntouched(field) || field.index >= SENT_BITS) return false;
    if (shape.kind === 'scalar') return isPlainScalar(field);
    if (shape.kind === 'union') {
      const branches = field.role === 'field' && !field.options.blankWords ? plainBranches(field) : [];
      return branches.length > 0 && branches.every((branch) => this.fits(branch, levels));
    }
    const [of, nested] = [itemsOf(field), onlyPlan(field)];
    if (levels === 0 || mayRefuseBuilt(field)) return false;
    if (of !== undefined) return isWholeField(field) && this.fits(of, levels - 1);
    return nested !== undefined && nested.construction.skippable && this.fitsObject(nested, levels - 1);
  }

  /** Reads `data` into `target`. The variables `parent`, `field` and `position` say where it lies. */
  private object(plan: Plan, target: string, isRoot: boolean): string {
    const { code } = this.script;
    const { Bare, WithState, WithoutState } = storeOf(plan) as Store;
    const isGiven = isRoot && !this.checks;
    const isScalar = (field: FieldPlan): boolean => field.shape.kind === 'scalar';
    const [scalars, others] = [plan.fields.filter(isScalar), plan.fields.filter((field) => !isScalar(field))];
    const values = plan.fields.map((field) => (isScalar(field) ? `v${field.index}` : 'undefined'));
    // A PATCH gets a property only for each field that was sent.
    const made = isPatch(plan) ? code`new ${runnerOf(plan).Blank}()` : code`new ${Bare}(${values.join()})`;
    const start = code`${keysSource(plan, GIVE_UP, this.script)}
      ${scalars.map((field) => `let v${field.index};\n${scalarSource(plan, field, GIVE_UP, this.script)}\n${this.check(field, `v${field.index}`)}`).join('\n')}
      const self = ${isGiven ? 'given' : made};`;
    if (!isRoot && needsNoState(plan)) {
      return code`${start} ${target} = new ${WithoutState}(self, data, parent, field, position, sent);`;
    }
    const stores = (isGiven || isPatch(plan) ? plan.fields : others).map(
      ({ name, index, presence }) =>
        `${presence.isPartial ? `if (s${index} !== undefined) ` : ''}self[${quoted(name)}] = v${index};`,
    );
    return code`${start}
      const state = ${newState}(self, ${plan}, data, options, parent, field, position);
      ${others.map((field) => this.compositeField(field)).join('\n')}
      ${stores.join('\n')}
      state.sent = sent;
      ${isGiven && isPatch(plan) ? code`${removeUnsent}(state);` : ''}
      new ${WithState}(self, state);
      ${target} = ${isGiven ? 'state' : 'self'};`;
  }

  private compositeField(field: FieldPlan): string {
    const { index, presence } = field;
    const isLeftOut = presence.ifMissing === 'unset' && (!this.checks || mayBeUnset(field));
    return `${sentSource(field)}
      let v${index};
      if (s${index} !== undefined) {
        sent |= ${1 << index};
        let made;
        { const data = s${index}, position = undefined; ${this.value(field, 'made')} }
        v${index} = made;
      } else ${isLeftOut ? ';' : GIVE_UP}`;
  }

  /** Reads `data`, which the object of `state` has in a field or in a list, into `target`. */
  private value(field: FieldPlan, target: string): string {
    return `${this.read(field, target)}\n${this.check(field, target)}`;
  }

  private read(field: FieldPlan, target: string): string {
    const { script } = this;
    const [of, nested] = [itemsOf(field), onlyPlan(field)];
    if (nested !== undefined) {
      const filled = field.presence.dropsEmptyBoxes ? script.code` || ${isLeftEmpty}(${field}, data, 64)` : '';
      return script.code`if (!${ordinary('data', script)}${filled}) ${GIVE_UP}
        const parent = state, field = ${field};
        { ${this.object(nested, target, false)} }`;
    }
    if (of !== undefined) {
      // An empty list is blank, or may have to be noted for a combination.
      const isEmpty = field.presence.refusesEmpty || !this.checks ? ' || data.length === 0' : '';
      return script.code`if (!${Array.isArray}(data)${isEmpty} || (room -= data.length) < 0) ${GIVE_UP}
        const list = data, items = ${target} = new Array(list.length);
        for (let position = 0; position < items.length; position++) {
          const data = list[position];
          let item;
          ${this.value(of, 'item')}
          items[position] = item;
        }`;
    }
    const ways =
      field.shape.kind === 'union'
        ? plainBranches(field).map(
            (branch) => `if (${isOfBranch(branch, 'data', script)}) { ${this.value(branch, target)} }`,
          )
        : scalarShortcuts(field, 'data', script).map(([condition, value]) => `if (${condition}) ${target} = ${value};`);
    return `let value; ${[...ways, GIVE_UP].join('\nelse ')}`;
  }

  /** Gives up unless a value that has been read passes its rules. */
  private check(field: FieldPlan, value: string): string {
    if (!this.checks) return '';
    const { rules, presence, transforms, shape } = field;
    // A named transform may leave a text blank.
    const filled = transforms.length > 0 ? notBlank(field, value, this.script) : '';
    const tests = rules.map(({ check }) => this.script.code`${check.test}(${value}, data) === true`);
    const passes = (tests.join(' && ') || 'true') + filled;
    if (shape.kind !== 'scalar') return `if (!(${passes})) ${GIVE_UP}`;
    const mayBeNull = mayBeUnset(field) || (presence.nullable && !rules.some(({ check }) => check.seesUnset));
    return `if (!(${value} === undefined ? ${mayBeUnset(field)} : ${value} === null ? ${mayBeNull} : ${passes})) ${GIVE_UP}`;
  }
}
