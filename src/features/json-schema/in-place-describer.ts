// An OpenAPI 3.0 schema has no `definitions`, and its `$ref`s start from a document whose layout is not known here.
import { Mistake } from '../../core/base/declaration-error';
import type { JsonSchema } from '../../core/plan/type';
import { Describer } from './describer';

/** How deep a definition of ours is written out inside itself. */
const LEVELS = 2;

/** Writes every definition in place, and throws for a class or a schema that holds itself. */
export class InPlaceDescriber extends Describer {
  readonly #open: unknown[] = [];

  override object(...args: Parameters<Describer['object']>): JsonSchema {
    const schema = super.object(...args);
    if (schema.$ref !== undefined) throw holdsItself(args[0].name);
    return schema;
  }

  override define(key: unknown, name: string, make: () => JsonSchema, deeper?: JsonSchema): JsonSchema {
    if (this.#open.filter((one) => one === key).length === LEVELS) {
      if (deeper === undefined) throw holdsItself(name);
      return deeper;
    }
    this.#open.push(key);
    const schema = make();
    this.#open.pop();
    return schema;
  }
}

function holdsItself(name: string): Mistake {
  return new Mistake(
    `${name} holds itself, which a lone OpenAPI 3.0 schema cannot say. ` +
      'Use the target "draft-2020-12" in an OpenAPI 3.1 document, or make the document with openApiDocument().',
  );
}
