// Without the feature `classValidator`, the decorators of class-validator and class-transformer would be ignored.
import { declaring, MissingFeature } from '../core/base/declaration-error';
import type { Plugin } from '../core/declare/declarations';
import type { Feature } from '../core/declare/features';
import { transformerStorages } from './transformer-storage';
import { validationsOn } from './validator-storage';

function refuse(): never {
  throw new MissingFeature('classValidator');
}

const plugin: Plugin = {
  decoratorCount: () => 0,
  places: () => [],
  declare(_, Class) {
    const records = transformerStorages().flatMap((storage) =>
      Object.values(storage).map((byClass) => byClass?.get?.(Class)),
    );
    // class-transformer also keeps lists of ancestors there.
    const transformed = records.find((byField) => byField?.size > 0);
    const [validated] = validationsOn(Class);
    if (!validated && !transformed) return;
    const field: string | undefined = validated?.propertyName ?? [...transformed.keys()][0];
    declaring(field ? `${Class.name}.${field}` : Class.name, refuse);
  },
  extend: (_Class, _name, { options }) => (options.rules === undefined ? undefined : refuse()),
  watchDroppedKeys: () => undefined,
};

/** Refuses a class that has a decorator of either library. */
export const withoutClassValidator: Feature = { plugin };
