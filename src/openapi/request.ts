import type { FieldPlan } from '../plan/plan';
import { documented, isClosed, type Closed, type Describer } from '../schema/describer';
import { own, put } from '../base/records';
import type { JsonSchema } from '../types/type';
import type { Examples, MediaTypeObject, OperationObject, ParameterObject } from './objects';
import { holdsFile, spellingOf } from './placement';
import { plainSchema } from './plain-schema';
import type { Endpoint, Service } from './service';

/** Describes what a client sends to one service. */
export class RequestDescriber {
  readonly #closed: Closed;

  constructor(
    private readonly service: Pick<Service, 'undefinedParams' | 'examples'>,
    private readonly endpoint: Pick<Endpoint, 'plan' | 'target' | 'placed' | 'pathParams'>,
    private readonly describer: Describer,
  ) {
    this.#closed = isClosed(endpoint.plan, service.undefinedParams ?? true);
  }

  /** The params in the path, the query and the headers. */
  parameters(): ParameterObject[] {
    const { pathParams, placed } = this.endpoint;
    const inPath = pathParams.map((name): ParameterObject => {
      const field = placed.path.find(({ wires }) => wires.includes(name));
      if (field !== undefined) return this.#parameter(field, 'path', name);
      return { name, in: 'path', required: true, schema: { type: 'string' }, examples: this.#examplesOf([name]) };
    });
    return [
      ...inPath,
      ...placed.query.map((field) => this.#parameter(field, 'query')),
      ...placed.headers.map((field) => this.#parameter(field, 'headers')),
    ];
  }

  /** The body, if any param is in it. */
  body(): OperationObject['requestBody'] {
    const { describer } = this;
    const { plan, placed, target } = this.endpoint;
    if (Array.isArray(target)) {
      const schema = plainSchema({ type: 'array', items: describer.object(plan, this.#closed) });
      return { required: true, content: { 'application/json': { schema, examples: this.#examples((all) => all) } } };
    }
    const fields = placed.body;
    if (fields.length === 0) return undefined;
    const required =
      fields.some((field) => describer.isRequired(field, plan)) ||
      plan.combinations.some((one) => !one.allows(0) && one.fields.every((field) => fields.includes(field)));
    const wires = fields.flatMap((field) => field.wires);
    const examples = this.#examples((all) =>
      Object.fromEntries(Object.entries(all).filter(([key]) => wires.includes(key))),
    );
    if (fields.some(holdsFile)) return { required, content: { 'multipart/form-data': { ...this.#form(), examples } } };

    const isWhole = fields.length === documented(plan).length;
    const schema = isWhole ? describer.object(plan, this.#closed) : describer.fields(plan, fields, this.#closed);
    return { required, content: { 'application/json': { schema: plainSchema(schema), examples } } };
  }

  #parameter(field: FieldPlan, place: 'path' | 'query' | 'headers', name = field.wire): ParameterObject {
    const { description, deprecated, ...schema } = plainSchema(this.#asText(field));
    const value = { schema, examples: this.#examplesOf(field.wires) };
    const spelling = spellingOf(field, place);
    return {
      name,
      in: place === 'headers' ? 'header' : place,
      required: place === 'path' || this.describer.isRequired(field, this.endpoint.plan),
      description: description as string | undefined,
      deprecated: deprecated as boolean | undefined,
      ...(spelling === 'json' ? { content: { 'application/json': value } } : { ...spelling, ...value }),
    };
  }

  #form(): MediaTypeObject {
    const { plan, placed } = this.endpoint;
    const schema = this.describer.fields(plan, placed.body, this.#closed);
    const encoding: NonNullable<MediaTypeObject['encoding']> = {};
    for (const field of placed.body) {
      const spelling = spellingOf(field, 'body');
      const file = [field, field.of].find((slot) => slot?.type === 'file');
      const contentType = (file?.options.mimeTypes as string[] | undefined)?.join(', ');
      // With no encoding, an object is sent as JSON text, and a list as one part for each item.
      const written = file ? contentType && { contentType } : spelling !== 'json' && spelling;
      for (const wire of field.wires) {
        put(schema.properties as object, wire, this.#asText(field));
        if (written) put(encoding, wire, written);
      }
    }
    return { schema: plainSchema(schema), ...(Object.keys(encoding).length > 0 && { encoding }) };
  }

  /** Outside JSON there is no null. */
  #asText(field: FieldPlan): JsonSchema {
    return this.describer.value(field, this.endpoint.plan, this.#closed, false);
  }

  #examplesOf(wires: readonly string[]): Examples | undefined {
    return this.#examples((all) => wires.map((wire) => own(all, wire)).find((value) => value !== undefined));
  }

  /** One part of each of the service's examples that has it. */
  #examples(part: (example: object) => unknown): Examples | undefined {
    const parts = Object.entries(this.service.examples ?? {})
      .map(([title, example]) => [title, { value: part(example) }] as const)
      .filter(([, { value }]) => value !== undefined);
    return parts.length > 0 ? Object.fromEntries(parts) : undefined;
  }
}
