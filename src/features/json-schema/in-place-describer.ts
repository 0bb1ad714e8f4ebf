// An OpenAPI 3.0 schema has no `definitions`, and its `$ref`s start from a document whose layout is not known here.
import { Mistake } from '../../core/base/declaration-error';
import type { JsonSchema } from '../../core/plan/type';
import { Describer } from './describer';

/** How many levels of one of our recursive definitions are inlined. */
const MAX_INLINE_DEPTH = 2;

/** Inlines every definition, and throws for a recursive class or schema. */
export class InPlaceDescriber extends Describer {
  readonly #open: unknown[] = [];

  override object(...args: Parameters<Describer['object']>): JsonSchema {
    const schema = super.object(...args);
    if (schema.$ref !== undefined) throw recursionMistake(args[0].name);
    return schema;
  }

  override define(key: unknown, name: string, make: () => JsonSchema, deeper?: JsonSchema): JsonSchema {
    if (this.#open.filter((one) => one === key).length === MAX_INLINE_DEPTH) {
      if (deeper === undefined) throw recursionMistake(name);
      return deeper;
    }
    this.#open.push(key);
    const schema = make();
    this.#open.pop();
    return schema;
  }
}

function recursionMistake(name: string): Mistake {
  return new Mistake(
    `${name} holds itself, which a lone OpenAPI 3.0 schema cannot say. ` +
      'Use the target "draft-2020-12" in an OpenAPI 3.1 document, or make the document with openApiDocument().',
  );
}
