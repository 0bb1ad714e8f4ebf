import type { FieldPlan } from '../src/core/plan/plan';
import { Failure } from '../src/core/base/failure';
import { isPlainRecord } from '../src/core/base/records';
import { SECRET } from '../src/core/base/secrets';
import { routesTo, type Route } from './route';
import type { Call, Clauses } from './runners';
import { hidingSecrets } from './secrets';
import { occasionOf, sceneOf, type Scene } from './subject';
import { type Trial, tryValue } from './trial';
import { Misuse, type Steps, type Tools, type Verdict } from './verdict';

/** Tests a claim about a field. `send` makes an instance with that value in the field, or with the field left out. */
export type Claim = (send: (value: unknown) => Trial, field: FieldPlan, tools: Tools) => Verdict | Steps<Verdict>;

/**
 * An assertion about one field: an opening claim, and clauses that are each tested in the scene as it then is.
 * An `on` or a `given` before the first clause sets the scene of the opening claim too.
 */
export class FieldChain {
  /** The claim that the chain implies if it ends here. */
  unfinished: Claim | undefined;

  readonly #call: Call;
  readonly #path: string;
  #scene: Scene;
  #opening: Claim | undefined;
  #hasClause = false;
  #isSceneUnused = false;

  /** `isSettled` tells whether the opening claim can be tested at once, as no `on` or `given` could change its verdict. */
  constructor(call: Call, path: unknown, opening: Claim, isSettled: (field: FieldPlan) => boolean = () => true) {
    this.#call = call;
    this.#scene = sceneOf(call.subject, call.tools);
    if (typeof path !== 'string') throw new Misuse('The field must be a name, or a dotted path of names.');
    this.#path = path;
    // What is given may yet narrow the classes that the claim is about.
    const waits = ({ hops, field }: Route): boolean =>
      !isSettled(field) || hops.some(({ tagWire, isByFit }) => tagWire !== undefined || isByFit);
    const isOpen = this.#scene.plan.choice !== undefined;
    const { found } = routesTo(path, this.#scene);
    if (found.some((route) => isOpen || waits(route))) this.#opening = opening;
    else this.#add(opening);
    call.assertion.onEnd = () => this.#end();
  }

  /** The chain's methods: its own, with `on` and `given`. */
  with(clauses: Clauses): Clauses {
    return {
      ...clauses,
      on: (name) => this.#change({}, { on: occasionOf(name) }),
      given: (input, options = {}) => {
        if (isPlainRecord(input) && isPlainRecord(options)) return this.#change(input, options);
        throw new Misuse('given() takes the other params as a plain object, and then any options of the instance.');
      },
    };
  }

  /** Tests a clause. */
  claim(claim: Claim): void {
    if (this.#opening !== undefined) this.#add(this.#opening);
    this.#opening = this.unfinished = undefined;
    this.#hasClause = true;
    this.#isSceneUnused = false;
    this.#add(claim);
  }

  #change(input: object, options: object): void {
    const before = this.#scene;
    this.#scene = { ...before, input: { ...before.input, ...input }, options: { ...before.options, ...options } };
    this.#isSceneUnused = this.#hasClause;
  }

  #end(): void {
    if (this.unfinished !== undefined) this.claim(this.unfinished);
    if (this.#opening !== undefined) this.#add(this.#opening);
    if (this.#isSceneUnused) throw new Misuse('on() and given() come before the clauses that they affect.');
  }

  #add(claim: Claim): void {
    const scene = this.#scene;
    this.#call.assertion.add(() => this.#test(claim, scene));
  }

  *#test(claim: Claim, scene: Scene): Steps<Verdict[]> {
    const { found, dead } = routesTo(this.#path, scene);
    if (dead !== undefined) return [{ holds: false, expected: `a field at "${this.#path}"`, received: dead }];
    const verdicts: Verdict[] = [];
    const tools = hidingSecrets(this.#call.tools, scene.plan);
    for (const route of found) {
      const result = claim((value) => tryValue(route, value), route.field, tools);
      const verdict = 'next' in result ? yield* result : result;
      verdicts.push(verdict);
      if (!verdict.holds) break;
    }
    return verdicts;
  }
}

/** What came out of a field, in words. */
export function outcomeOf(value: unknown, { route }: Trial, { print }: Tools): string {
  if (value instanceof Failure) return `refused as ${value.code}`;
  if (value === undefined) return 'unset';
  return [route, ...route.hops].some(({ field }) => field.secret) ? SECRET : print(value);
}
