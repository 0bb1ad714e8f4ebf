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
import { scalarWays } from './scalar';
import { readIf, type Site } from './site';
import { unionSource } from './union';

/** The code that reads a value of any shape. It is empty where the closures must read every value. */
export function valueSource(field: FieldPlan, site: Site): string {
  if (!readsWithoutCallback(field)) return '';
  const { shape } = field;
  switch (shape.kind) {
    case 'scalar':
      return scalarWays(field, 'item', site.script)
        .map((way) => readIf(...way, site))
        .join('');
    case 'container':
      return containerSource(field, shape, site, valueSource);
    case 'object':
      return objectSource([field], site);
    case 'union':
      return unionSource(field, site, valueSource, objectSource);
  }
}

/** Reads an object that is of a class of one of these declarations. */
function objectSource(fields: readonly FieldPlan[], site: Site): string {
  const { script } = site;
  const isOrdinary = all(ordinaryObject('item', script), ...fields.flatMap((field) => objectConditions(field, site)));
  const { plans, tag } = nestingOf(fields[0]) as Nesting;
  if (fields.length === 1 && plans.length === 1 && tag === undefined) {
    return `if (${isOrdinary}) { ${instanceSource({ field: fields[0], plan: plans[0] }, site)} }`;
  }
  // V8 does not optimise a very long function, so each class gets its own.
  const addReader = (choice: Choice, isGuess: boolean): string => {
    const inner: Site = { ...site, checks: site.checks || isGuess, position: 'position', then: '' };
    const body = `let value, made; read: { ${instanceSource(choice, inner)} } return made;`;
    return script.add('item, hydration, state, position', body);
  };
  const place = `state, ${site.position}`;
  const chosen = chosenInstanceSource(fields, { script, addReader, place, options: 'state.options' });
  return chosen === undefined ? '' : readIf(`${isOrdinary} && (value = ${chosen}) !== undefined`, 'value', site);
}

/** The conditions that an object is neither a form's empty inputs nor a row that may be marked for destruction. */
function objectConditions(field: FieldPlan, { script: { code } }: Site): string[] {
  return [
    field.presence.dropsEmptyInputs ? code`!${isLeftEmpty}(${field}, item, hydration.levels)` : '',
    nestingOf(field)?.destroyed ? `item[${quoted(DESTROY)}] === undefined` : '',
  ];
}
