// Turns a field plan into closures.
import type { FieldPlan } from '../plan/plan';
import { withChildren } from '../plan/walk';
import { prepareReaders } from './hydrate/read-value';
import { isTyped } from './hydration';
import type { FieldRunner, Reader, RunnerOf, RunnerWrapper, ShapePreparer, ShapeRunner } from './runner';
import { objectRunner } from './shapes/object';
import { ordinaryReader, scalarRunner } from './shapes/scalar';
import { findState } from './state-store';
import { prepareChecker, withAgenda } from './validate/check-value';

/** Returns the runner of a field plan, and prepares it on first use. */
export function fieldRunnerOf(field: FieldPlan): FieldRunner {
  return (field.runner ??= prepareField(field, fieldRunnerOf)) as FieldRunner;
}

/** Creates the runner of a shape. `declared` is the field itself, or its variant for reading text. */
function shapeRunner(declared: FieldPlan, field: FieldPlan, runnerOf: RunnerOf): ShapeRunner {
  const { shape } = declared;
  switch (shape.kind) {
    case 'scalar':
      return scalarRunner(declared);
    case 'object':
      return objectRunner(declared, shape.nesting, field);
    default:
      return (shape.runner as ShapePreparer)(declared, runnerOf);
  }
}

function prepareField(field: FieldPlan, runnerOf: RunnerOf): FieldRunner {
  const shape = shapeRunner(field, field, runnerOf);
  const { read, readDefault } = field.asText
    ? strictReaders(field, shape.read, runnerOf)
    : prepareReaders(field, shape.read);
  const own = {
    read,
    readOrdinary: ordinaryReader(field),
    readDefault,
    check: prepareChecker(field, shape),
    planOf: shape.planOf ?? (() => field),
    stateOf: findState,
  };
  const wrapped = (field.extension?.wrapRunner as RunnerWrapper | undefined)?.(own, field) ?? own;
  const check = withAgenda(field, wrapped.check);
  return {
    read: wrapped.read,
    readOrdinary: wrapped.readOrdinary,
    readDefault: wrapped.readDefault,
    check,
    planOf: wrapped.planOf,
    stateOf: wrapped.stateOf,
  };
}

/** A strict field reads JSON without coercion, but coerces text. The text readers are prepared on first use. */
function strictReaders(field: FieldPlan, readShape: Reader, runnerOf: RunnerOf): ReturnType<typeof prepareReaders> {
  const { read: readData } = prepareReaders(field, readShape);
  const ofText: ReturnType<typeof prepareReaders>[] = [];
  const readersOfText = (splitsLists: boolean): ReturnType<typeof prepareReaders> => {
    const asText = ofText[Number(splitsLists)] ? undefined : field.asText?.(splitsLists);
    if (asText)
      ofText[Number(splitsLists)] = prepareReaders(
        Object.assign(asText, { runner: runnerOf(field) }),
        shapeRunner(asText, field, runnerOf).read,
      );
    return ofText[Number(splitsLists)];
  };
  return {
    read(sent, state, hydration, position) {
      const { medium } = hydration;
      const read = isTyped(medium, hydration.inText) ? readData : readersOfText(medium !== 'form').read;
      return read(sent, state, hydration, position);
    },
    readDefault: (...args) => readersOfText(true).readDefault(...args),
  };
}

/** Returns a runner that skips the transforms, formatter and plug-in of a field and of its children. */
export function bareRunnerOf(field: FieldPlan): FieldRunner {
  if (withChildren(field).every((one) => one.transforms.length === 0 && !one.formatted && !one.extension)) {
    return fieldRunnerOf(field);
  }
  const strip = (one: FieldPlan): FieldPlan => ({
    ...one,
    transforms: [],
    formatter: undefined,
    extension: undefined,
    asText: one.asText && ((splitsLists) => strip((one.asText as NonNullable<FieldPlan['asText']>)(splitsLists))),
    runner: undefined,
  });
  const bare = strip(field);
  const runnerOf: RunnerOf = (one) => (one === bare ? (bare.runner as FieldRunner) : bareRunnerOf(one));
  return (bare.runner = prepareField(bare, runnerOf));
}
