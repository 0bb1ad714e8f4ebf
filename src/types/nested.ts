import { NOT_AN_OBJECT } from '../core/base/failures';
import { FUNCTION, OBJECT, TEXT } from '../core/base/option-shapes';
import type { CompositeType } from '../core/declare/features';
import { compositeCodec } from '../core/declare/planning/shape';
import type { Nesting } from '../core/plan/plan';

/** A placeholder. The planner replaces it once each class has a plan. */
const UNRESOLVED: Nesting = { plans: [], tag: undefined, keepsTag: false, destroyed: undefined };

/** An object of a params class. */
export const nestedType: CompositeType = {
  name: 'nested',
  optionShapes: { class: FUNCTION, fields: OBJECT, by: TEXT, classes: OBJECT, otherwise: FUNCTION },
  shapeOf: () => ({ kind: 'object', nesting: UNRESOLVED }),
  codecOf: (_, shape) =>
    compositeCodec(
      (value) => (shape as { nesting: Nesting }).nesting.plans.some(({ Class }) => value instanceof Class),
      NOT_AN_OBJECT,
      (value) => (value as { toJSON(): unknown }).toJSON(),
      { mirrorsJson: true, takesObject: true },
    ),
};
