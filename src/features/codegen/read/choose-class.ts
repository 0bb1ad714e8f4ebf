// Generates the code that chooses an object's class: by its tag, or because all the other classes would refuse it.
import { isBlank } from '../../../core/base/blank';
import { Failure } from '../../../core/base/failure';
import { policyOf } from '../../../core/engine/hydrate/undeclared-keys';
import { mayBeFlat } from '../../../core/input/flat-keys';
import type { FieldPlan, Nesting, Plan } from '../../../core/plan/plan';
import { nestingOf, placedTagOf } from '../../../core/plan/walk';
import { constantOf } from '../../unions/best-branch';
import { all, any } from '../conditions';
import { acceptsConstant, hasNoUserCode, isSimpleScalar, usesFieldNames } from '../facts';
import { guess } from '../runtime';
import { quoted, type Script } from '../script';
import type { Choice } from './nested';
import { IS_WIRE_INPUT } from './context';

/** How the object is read once its class is chosen. */
export interface ClassReading {
  readonly script: Script;
  /** Adds a function of `(item, hydration, owner, position)` that reads the object, and returns its name. */
  readonly addReader: (choice: Choice, isGuess: boolean) => string;
  /** The source of that function's last two arguments. */
  readonly place: string;
  /** The source of the instance's options. */
  readonly options: string;
}

/** The code for a guess grows with the square of the number of classes. */
const MAX_GUESSED_CLASSES = 40;

/** An expression for the instance, or `undefined` if the closures must choose. Each field is a nested object. */
export function chosenInstanceSource(fields: readonly FieldPlan[], reading: ClassReading): string | undefined {
  const nestings = fields.map((field) => nestingOf(field) as Nesting);
  const isUntagged = nestings.every(({ tag }) => tag === undefined);
  if (!isUntagged && (fields.length > 1 || placedTagOf(nestings[0]))) return undefined;
  const source = isUntagged ? guessedSource(fields, reading) : taggedSource(fields[0], reading);
  const hasSameKeys = nestings.every(({ tag, plans }) =>
    tag ? tag.step.name === tag.step.wire : plans.every(usesFieldNames),
  );
  return source === undefined || hasSameKeys ? source : `${IS_WIRE_INPUT} ? ${source} : undefined`;
}

/** The JSON values that match a key of `classes`. Zero is left to the closures, since `case 0` would also match -0. */
function jsonValuesOf(key: string): (string | number | boolean)[] {
  if (key === 'true' || key === 'false') return [key, key === 'true'];
  return /^[1-9]\d{0,14}$/.test(key) ? [key, Number(key)] : [key];
}

/** A tag that is sent exactly as it is declared picks its class. */
function taggedSource(field: FieldPlan, { script, addReader, place }: ClassReading): string {
  const { plans, step } = nestingOf(field)?.tag as NonNullable<Nesting['tag']>;
  const parameters = 'item, hydration, owner, position';
  const cases = [...plans]
    .filter(([tag]) => !isBlank(tag))
    .flatMap(([key, plan]) => jsonValuesOf(key).map((tag) => ({ field, plan, tag })))
    .map((choice) => `case ${JSON.stringify(choice.tag)}: return ${addReader(choice, false)}(${parameters});`);
  const body = script.code`if (!${Object.prototype.hasOwnProperty}.call(item, ${quoted(step.wire)})) return undefined;
    switch (item[${quoted(step.wire)}]) { ${cases.join('\n')} }`;
  return `${script.add(parameters, body)}(item, hydration, ${place})`;
}

/** If every other class would refuse the object, and it is valid as this one, then trials would choose this one. */
function guessedSource(fields: readonly FieldPlan[], reading: ClassReading): string | undefined {
  const { script, addReader, place } = reading;
  const choices = fields.flatMap((field) => (nestingOf(field) as Nesting).plans.map((plan) => ({ field, plan })));
  if (choices.length > MAX_GUESSED_CLASSES || !choices.every(({ plan }) => hasNoUserCode(plan))) return undefined;
  // A flat key could stand for a key that another class seems to lack.
  const guessable = choices.filter(({ plan }) => ![...plan.byWire.keys()].some(mayBeFlat));
  return guessable.reduceRight((otherwise, choice) => {
    const others = choices.filter((other) => other !== choice);
    const othersRefuse = all(...others.map((other) => refusalSource(other.plan, choice.plan, reading)));
    return script.code`${othersRefuse} ? ${guess}(${addReader(choice, true)}, item, hydration, ${place}) : ${otherwise}`;
  }, 'undefined');
}

/** A condition under which a class is sure to refuse `item`, given that `item` is valid as the chosen class. */
function refusalSource(plan: Plan, chosen: Plan, { script, options }: ClassReading): string {
  const required = chosen.fields.filter((field) => isRequired(field));
  const hasWrongValue = required.flatMap((field) => wrongValueConditions(field, plan.byWire.get(field.wire), script));
  const lacksKey = plan.fields
    .filter((field) => isRequired(field) && !required.some(({ wires }) => `${wires}` === `${field.wires}`))
    .map(({ wires }) => all(...wires.map((wire) => `item[${quoted(wire)}] === undefined`)));
  const hasUndeclaredKey = required
    .filter(({ wire }) => !plan.byWire.has(wire) && !plan.skipped.has(wire) && !wire.startsWith('$'))
    .map(({ wire }) => `item[${quoted(wire)}] !== undefined`);
  const policy = script.code`${policyOf}({ options: ${options}, plan: ${plan} }, hydration.policy)`;
  const refusesKey = all(any(...hasUndeclaredKey), `((value = ${policy}) === "throw" || value === "report")`);
  const differsByConstant = required.some(
    (field) => constantOf(field) !== undefined && wrongValueConditions(field, plan.byWire.get(field.wire), script)[0],
  );
  return differsByConstant ? any(...hasWrongValue) : any(...hasWrongValue, ...lacksKey, refusesKey);
}

/** Whether an object that lacks a field's key is invalid. An unsent nested object is built, and may be valid. */
function isRequired(field: FieldPlan, outer: readonly Plan[] = []): boolean {
  const { ifMissing } = field.presence;
  if (field.source !== undefined) return false;
  if (ifMissing !== 'build') return ifMissing === 'refuse';
  const { plans, tag } = nestingOf(field) as Nesting;
  const built = tag ? plans.filter((plan) => plan === tag.otherwise) : plans;
  return built.every((plan) => !outer.includes(plan) && plan.fields.some((one) => isRequired(one, [...outer, plan])));
}

/** The conditions that `item` has one of the few values that a field allows, and that the other field refuses. */
function wrongValueConditions(field: FieldPlan, other: FieldPlan | undefined, script: Script): string[] {
  if (other === undefined || !isSimpleScalar(field) || !isSimpleScalar(other)) return [];
  const { transforms, tidy, source, options } = other;
  if (transforms.length > 0 || tidy || source || options.blankWords || options.numberFormat) return [];
  const constant = constantOf(field);
  const allowed = constant === undefined ? ((field.codec.jsonSchema('input').enum ?? []) as unknown[]) : [constant];
  const isRefused = (sent: unknown): boolean => {
    const value = other.codec.read(sent);
    return value instanceof Failure || !acceptsConstant(other, value);
  };
  return allowed
    .filter((value) => typeof value !== 'object' && !isBlank(value) && isRefused(value))
    .map((value) => `item[${quoted(field.wire)}] === ${script.constant(value)}`);
}
