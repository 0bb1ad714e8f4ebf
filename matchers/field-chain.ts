import type { FieldPlan, Plan } from '../src/core/plan/plan';
import { Failure } from '../src/core/base/failure';
import { isPlainRecord } from '../src/core/base/records';
import { SECRET } from '../src/core/base/secrets';
import { hasBeforeMethods } from '../src/core/engine/validate/methods';
import { routesTo, type Route } from './route';
import type { MatcherCall, Clauses } from './runners';
import { hidingSecrets } from './secrets';
import { validationContextOf, setupOf, type Setup } from './subject';
import { type Trial, tryValue } from './trial';
import { UsageError, type Steps, type RunnerTools, type ClaimResult } from './claim-result';

/** Tests a claim about a field. `send` makes an instance with that value in the field, or with the field left out. */
export type Claim = (
  send: (value: unknown) => Trial,
  field: FieldPlan,
  tools: RunnerTools,
) => ClaimResult | Steps<ClaimResult>;

/**
 * An assertion about one field: the matcher's own claim, and then its clauses. Each clause is tested with the setup
 * that the earlier `on` and `given` calls made. A call before the first clause also applies to the matcher's own claim.
 */
export class FieldChain {
  /** The claim that the chain implies if it ends here. */
  impliedClaim: Claim | undefined;

  readonly #call: MatcherCall;
  readonly #path: string;
  #setup: Setup;
  #firstClaim: Claim | undefined;
  #hasClause = false;
  #isSetupUnused = false;

  /** `canTestNow` returns true if no later `on` or `given` could change the result of the first claim. */
  constructor(
    call: MatcherCall,
    path: unknown,
    firstClaim: Claim,
    canTestNow: (field: FieldPlan) => boolean = () => true,
  ) {
    this.#call = call;
    this.#setup = setupOf(call.subject, call.tools);
    if (typeof path !== 'string') throw new UsageError('The field must be a name, or a dotted path of names.');
    this.#path = path;
    // A later `given` may narrow down the classes that the claim is about, or feed a `@BeforeValidation` method.
    const dependsOnInput = (plan: Plan): boolean => plan.choice !== undefined || hasBeforeMethods(plan);
    const mustDefer = ({ hops, field }: Route): boolean =>
      !canTestNow(field) ||
      dependsOnInput(this.#setup.plan) ||
      hops.some(({ tagWire, isChosenByKeys, plan }) => tagWire !== undefined || isChosenByKeys || dependsOnInput(plan));
    if (routesTo(path, this.#setup).found.some(mustDefer)) this.#firstClaim = firstClaim;
    else this.#add(firstClaim);
    call.assertion.onEnd = () => this.#end();
  }

  /** Returns the chain's methods: these clauses, and `on` and `given`. */
  with(clauses: Clauses): Clauses {
    return {
      ...clauses,
      on: (name) => this.#change({}, { on: validationContextOf(name) }),
      given: (input, options = {}) => {
        if (isPlainRecord(input) && isPlainRecord(options)) return this.#change(input, options);
        throw new UsageError('given() takes the other params as a plain object, and then any options of the instance.');
      },
    };
  }

  /** Tests a clause. */
  claim(claim: Claim): void {
    if (this.#firstClaim !== undefined) this.#add(this.#firstClaim);
    this.#firstClaim = this.impliedClaim = undefined;
    this.#hasClause = true;
    this.#isSetupUnused = false;
    this.#add(claim);
  }

  #change(input: object, options: object): void {
    const before = this.#setup;
    this.#setup = { ...before, input: { ...before.input, ...input }, options: { ...before.options, ...options } };
    this.#isSetupUnused = this.#hasClause;
  }

  #end(): void {
    if (this.impliedClaim !== undefined) this.claim(this.impliedClaim);
    if (this.#firstClaim !== undefined) this.#add(this.#firstClaim);
    if (this.#isSetupUnused) throw new UsageError('on() and given() come before the clauses that they affect.');
  }

  #add(claim: Claim): void {
    const setup = this.#setup;
    this.#call.assertion.add(() => this.#test(claim, setup));
  }

  *#test(claim: Claim, setup: Setup): Steps<ClaimResult[]> {
    const { found, whyNotFound } = routesTo(this.#path, setup);
    if (whyNotFound !== undefined)
      return [{ holds: false, expected: `a field at "${this.#path}"`, received: whyNotFound }];
    const results: ClaimResult[] = [];
    const tools = hidingSecrets(this.#call.tools, setup.plan);
    for (const route of found) {
      const result = claim((value) => tryValue(route, value), route.field, tools);
      const claimResult = 'next' in result ? yield* result : result;
      results.push(claimResult);
      if (!claimResult.holds) break;
    }
    return results;
  }
}

/** Describes a field's value or failure for a message. */
export function describeValue(value: unknown, { route }: Trial, { print }: RunnerTools): string {
  if (value instanceof Failure) return `refused as ${value.code}`;
  if (value === undefined) return 'unset';
  return [route, ...route.hops].some(({ field }) => field.secret) ? SECRET : print(value);
}
