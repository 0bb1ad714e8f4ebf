import type { Declarations } from '../declarations';
import { isOptionOfType } from './field-options';

/**
 * Returns the names of a class's secret fields. A secret's confirmation field is secret too, unless it has
 * `secret: false`.
 */
export function secretNamesOf({ fields, omitted }: Pick<Declarations, 'fields' | 'omitted'>): ReadonlySet<string> {
  const declared = (name: string): unknown => {
    const options = (fields.get(name) ?? omitted.get(name))?.options;
    return options?.secret === undefined || isOptionOfType(options, 'secret') ? undefined : options.secret;
  };
  return new Set([...fields.keys()].filter((name) => declared(name) ?? declared(name.replace(/Confirmation$/, ''))));
}
