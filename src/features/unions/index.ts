import { Mistake } from '../../core/base/declaration-error';
import { ANYTHING } from '../../core/base/option-shapes';
import type { CompositeType, Feature } from '../../core/declare/features';
import { compositeCodec } from '../../core/declare/planning/shape';
import type { ShapePreparer } from '../../core/engine/runner';
import type { FieldPlan } from '../../core/plan/plan';
import { childrenOf } from '../../core/plan/walk';
import { findTypeList } from '../../types/type-list';
import { planChoice } from './plan-choice';
import { NO_MATCH, unionRunner } from './union';
import { UNION } from '../../core/plan/type';

const unionType: CompositeType = {
  name: 'union',
  optionShapes: { branches: ANYTHING },
  shapeOf({ branches: declared }, planChild) {
    if (!Array.isArray(declared) || declared.length === 0) {
      throw new Mistake('a union needs "branches": a list such as ["string", { type: "array", of: "string" }].');
    }
    const branches = declared.map((one, at) => planChild(one, `branches[${at}]`, 'branch'));
    const runner: ShapePreparer = (field, runnerOf) => unionRunner(field, branches, runnerOf);
    return { kind: 'union', branches, runner };
  },
  codecOf(_, shape) {
    const branches = childrenOf(shape);
    const holderOf = (value: unknown): FieldPlan | undefined => branches.find(({ codec }) => codec.holds(value));
    const codec = compositeCodec(
      (value) => holderOf(value) !== undefined,
      NO_MATCH,
      (value) => holderOf(value)?.write(value),
    );
    return { ...codec, ...UNION, unsplit: branches.findLast(({ codec }) => codec.unsplit)?.codec.unsplit };
  },
};

/** Unions, lists of types such as `['integer', 'string']`, and nested objects whose class a tag picks. */
export const unions: Feature = { types: [unionType], typeFinders: [findTypeList], planChoice };
