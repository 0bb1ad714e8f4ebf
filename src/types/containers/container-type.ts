import type { Failure } from '../../core/base/failure';
import type { Fields } from '../../core/base/records';
import type { CompositeType } from '../../core/declare/features';
import { compositeCodec } from '../../core/declare/planning/shape';
import type { ShapePreparer } from '../../core/engine/runner';
import { containerRunner } from '../../core/engine/shapes/container';
import type { Container, ContainerType } from '../../core/plan/container';
import type { FieldPlan } from '../../core/plan/plan';

/** Wraps a container as a type that a feature can list. */
export function containerType(name: string, { options, prepare, isList, traits }: ContainerType): CompositeType {
  return {
    name,
    optionShapes: options,
    shapeOf(given, planChild) {
      const container = prepare(given, (declared, option) =>
        planChild(declared, option, option === 'keyRules' ? 'key' : isList ? 'item' : 'value'),
      );
      const runner: ShapePreparer = (field, runnerOf) => containerRunner(field, container, runnerOf);
      return { kind: 'container', isList, container, runner };
    },
    codecOf(_, shape) {
      const { container } = shape as { container: Container<FieldPlan> };
      const holds = (value: unknown): boolean => container.misfit(value) === undefined;
      return compositeCodec(holds, container.misfit(null) as Failure, (value) => jsonOf(container, value), traits);
    },
  };
}

function jsonOf({ entriesOf, childAt }: Container<FieldPlan>, value: unknown): unknown {
  const entries = entriesOf(value);
  if (Array.isArray(entries)) return Array.from(entries, (item, at) => childAt(at).write(item) ?? null);
  const set = Object.entries(entries as Fields).filter(([, item]) => item !== undefined);
  return Object.fromEntries(set.map(([key, item]) => [key, childAt(key).write(item)]));
}
