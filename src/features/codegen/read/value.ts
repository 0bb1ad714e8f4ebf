import { DESTROY } from '../../../core/declare/variants';
import { isLeftEmpty } from '../../../core/engine/hydrate/read-value';
import type { FieldPlan, Nesting } from '../../../core/plan/plan';
import { nestingOf } from '../../../core/plan/walk';
import { all, ordinaryObject } from '../conditions';
import { readsWithoutCallback } from '../facts';
import { quoted } from '../script';
import { chosenInstanceSource } from './choose-class';
import { containerSource } from './container';
import { type Choice, instanceSource } from './nested';
import { scalarPaths, untypedPaths } from './scalar';
import { readIf, type ReadContext } from './context';
import { unionSource } from './union';

/** The code that reads a value of any shape. It is empty where the closures must read every value. */
export function valueSource(field: FieldPlan, context: ReadContext): string {
  if (!readsWithoutCallback(field)) return '';
  const { shape } = field;
  switch (shape.kind) {
    case 'scalar':
      return [...scalarPaths(field, 'item', context.script), ...untypedPaths(field, context.script)]
        .map((path) => readIf(...path, context))
        .join('');
    case 'container':
      return containerSource(field, shape, context, valueSource);
    case 'object':
      return objectSource([field], context);
    case 'union':
      return unionSource(field, context, valueSource, objectSource);
  }
}

/** Reads an object as an instance of a class that one of these declarations names. */
function objectSource(fields: readonly FieldPlan[], context: ReadContext): string {
  const { script } = context;
  const isOrdinary = all(
    ordinaryObject('item', script),
    ...fields.flatMap((field) => objectConditions(field, context)),
  );
  const { plans, tag } = nestingOf(fields[0]) as Nesting;
  if (fields.length === 1 && plans.length === 1 && tag === undefined) {
    return `if (${isOrdinary}) { ${instanceSource({ field: fields[0], plan: plans[0] }, context)} }`;
  }
  // V8 does not optimise a very long function, so each class gets its own.
  const addReader = (choice: Choice, isGuess: boolean): string => {
    const inner: ReadContext = { ...context, checks: context.checks || isGuess, position: 'position', then: '' };
    const body = `let value, made; read: { ${instanceSource(choice, inner)} } return made;`;
    return script.add('item, hydration, state, position', body);
  };
  const place = `state, ${context.position}`;
  const chosen = chosenInstanceSource(fields, { script, addReader, place, options: 'state.options' });
  return chosen === undefined ? '' : readIf(`${isOrdinary} && (value = ${chosen}) !== undefined`, 'value', context);
}

/** The conditions that an object is neither a form's empty inputs nor a row that may be marked for destruction. */
function objectConditions(field: FieldPlan, { script: { code } }: ReadContext): string[] {
  return [
    field.presence.dropsEmptyInputs ? code`!${isLeftEmpty}(${field}, item, hydration.levels)` : '',
    nestingOf(field)?.destroyed ? `item[${quoted(DESTROY)}] === undefined` : '',
  ];
}
