import type { Nesting, Plan, FieldPlan } from '../plan/plan';
import { DESTROY } from '../declare/variants';
import { isBlank } from '../base/blank';
import { put } from '../base/records';
import type { JsonSchema } from '../types/type';
import type { UndefinedParams } from '../plan/options';
import { anyOf, BLANK, both, combined, NULL, orNull } from './keywords';
import { checksOf, constantOf, hasStaticDefault, survives } from './presence';

/** Which side of a class a schema describes: what it reads, or what `toJSON()` writes. */
export type Io = 'input' | 'output';

/** A key that the place of an object gives it, beside its fields: a tag, or the mark for destruction. */
type Mark = readonly [wire: string, schema: JsonSchema, required: boolean];

interface Described {
  readonly plan: Plan;
  readonly key: string;
  $ref?: string;
}

/** Whether undeclared keys are refused, or else the policy of an instance or a route, which beats every class's. */
export type Closed = boolean | UndefinedParams;

const refuses = (closed: Closed): boolean => closed === true || closed === 'throw' || closed === 'report';

/** What becomes of an object's undeclared keys, given what does around it. */
export function isClosed({ policy }: Plan, around: Closed): Closed {
  return policy === undefined || typeof around === 'string' ? around : refuses(policy);
}

/** The fields that documentation shows. */
export function documented(plan: Plan, io: Io = 'input'): FieldPlan[] {
  return onSide(plan, io).filter(({ options }) => options.document !== false);
}

/** The fields that `@Exclude` leaves on one side. */
function onSide({ fields }: Plan, io: Io): FieldPlan[] {
  return fields.filter(({ extension }) => extension?.[io === 'input' ? 'isRead' : 'isWritten'] !== false);
}

/** Describes plans as JSON Schema 2020-12. A class is written in place, unless it holds itself or `nameOf` names it. */
export class Describer {
  readonly #met: Described[] = [];
  #boxes: string | undefined;

  /** `definitions` gets the schemas that are referred to, each under a name that `prefix` turns into its `$ref`. */
  constructor(
    readonly io: Io,
    readonly prefix: string,
    readonly definitions: Record<string, JsonSchema> = {},
    readonly nameOf?: (plan: Plan) => string | undefined,
  ) {}

  /** The schema of a class. `around` tells whether undeclared keys are refused where it has no policy of its own. */
  object(plan: Plan, around: Closed = true, marks: readonly Mark[] = [], $ref?: string): JsonSchema {
    const closed = isClosed(plan, around);
    const key = JSON.stringify([closed, marks]);
    const met = this.#met.find((one) => one.plan === plan && one.key === key);
    if (met) return { $ref: (met.$ref ??= this.#reserve(plan.name)) };

    const name = this.nameOf?.(plan);
    const own: Described = { plan, key, $ref: $ref ?? (name && this.#reserve(name)) };
    this.#met.push(own);
    const schema = this.fields(plan, documented(plan, this.io), closed, marks);
    if (own.$ref === undefined) this.#met.splice(this.#met.indexOf(own), 1);
    if (own.$ref === undefined || own.$ref === $ref) return schema;
    this.definitions[own.$ref.slice(this.prefix.length)] = schema;
    return { $ref: own.$ref };
  }

  /** The schema of an object with some of a class's fields. */
  fields(plan: Plan, fields: readonly FieldPlan[], closed: Closed, marks: readonly Mark[] = []): JsonSchema {
    const isInput = this.io === 'input';
    const properties: Record<string, JsonSchema> = {};
    const required = new Set<string>();
    const across: JsonSchema[] = [];
    for (const field of fields) {
      const wires = isInput ? field.wires : [field.wire];
      const needed = this.isRequired(field, plan);
      for (const wire of wires) put(properties, wire, this.value(field, plan, closed));
      if (wires.length === 1 && needed) required.add(field.wire);
      const spellings = wires.map((wire) => ({ required: [wire] }));
      if (wires.length > 1) across.push(combined(needed ? 'exactlyOneOf' : 'atMostOneOf', spellings));
    }
    for (const [wire, schema, needed] of marks) {
      put(properties, wire, Object.hasOwn(properties, wire) ? both(properties[wire], schema) : schema);
      if (needed) required.add(wire);
    }
    if (isInput) {
      const skipped = [...plan.skipped].filter((wire) => !plan.fields.some(({ wires }) => wires.includes(wire)));
      if (refuses(closed)) for (const wire of skipped) put(properties, wire, {});
      for (const { kind, fields: members } of plan.combinations) {
        if (!members.every((member) => fields.includes(member))) continue;
        across.push(
          combined(
            kind,
            members.map((member) => this.#given(member)),
          ),
        );
      }
    }
    return across.reduce(both, {
      type: 'object',
      properties,
      ...(required.size > 0 && { required: [...required] }),
      ...(refuses(closed) &&
        (isInput || fields.length === onSide(plan, 'output').length) && { additionalProperties: false }),
    });
  }

  /** Whether the object always has the field's key. */
  isRequired(field: FieldPlan, plan: Plan): boolean {
    if (this.io === 'output' && field.extension?.write) return false;
    if (this.io === 'output' && (field.presence.required || hasStaticDefault(field))) return true;
    return !survives(this.io === 'input' ? field.presence.ifMissing : 'unset', field, plan);
  }

  /** The schema of a field or an item, with its description. `clears` overrides whether it may be null. */
  value(field: FieldPlan, plan: Plan, closed: Closed, clears?: boolean, rules: readonly JsonSchema[] = []): JsonSchema {
    const { desc, example, deprecated } = field.options;
    const isInput = this.io === 'input';
    const isUnknown = !isInput && (field.formatted || field.extension?.write !== undefined);
    let schema = isUnknown ? {} : rules.reduce(both, this.#ruled(field, plan, closed));

    const isCleared =
      field.presence.nullable ||
      field.presence.takesAnything ||
      (field.role !== 'field' && !field.presence.required && !hasStaticDefault(field));
    const absence = field.presence.takesAnything || !isInput ? (isCleared ? 'null' : 'refuse') : field.presence.ifNull;
    const refusesNull = absence === 'build' && field.options.nullable === false;
    if (field.role !== 'branch' && (clears ?? (!refusesNull && survives(absence, field, plan)))) {
      const isFree = Object.keys(schema).length === 1 && schema.type === 'string';
      schema = orNull(schema, isFree ? [] : this.#blanks(field));
    } else if (!isUnknown) {
      const takesBlank =
        field.presence.allowBlank || (!isInput && !field.presence.refusesEmpty) || survives(absence, field, plan);
      if (!takesBlank && field.shape.kind === 'scalar') schema = withoutBlanks(schema, field);
      if (!schema.type && !schema.enum && field.shape.kind === 'scalar' && field.type !== 'union')
        schema = both(schema, { not: NULL });
    }
    return {
      ...schema,
      ...(desc !== undefined && { description: desc }),
      ...(isInput && hasStaticDefault(field) && { default: constantOf(field.presence.default, field, plan) }),
      ...(example !== undefined && !isUnknown && { examples: [constantOf(example, field, plan)] }),
      ...(deprecated === true && { deprecated }),
    };
  }

  /** The type and the rules. */
  #ruled(field: FieldPlan, plan: Plan, closed: Closed): JsonSchema {
    const { options } = field;
    // The rules judge what a function made of the value, which says nothing of what was sent.
    const isOpaque = this.io === 'input' && [options.transform].flat().some((one) => typeof one === 'function');
    const checks = isOpaque ? [] : checksOf(field);
    const keywords = (ofItems: boolean): JsonSchema[] =>
      checks.flatMap(({ jsonSchema, eachItem = false }) => (jsonSchema && eachItem === ofItems ? [jsonSchema] : []));
    return keywords(false).reduce(both, this.#shaped(field, plan, closed, keywords(true)));
  }

  /** What the shape alone says. `ofItems` are the keywords of the rules that test each item. */
  #shaped(field: FieldPlan, plan: Plan, closed: Closed, ofItems: readonly JsonSchema[]): JsonSchema {
    const { shape } = field;
    switch (shape.kind) {
      case 'scalar':
        return field.codec.jsonSchema(this.io);
      case 'object':
        return this.#nested(shape.nesting, closed);
      case 'union':
        return anyOf(shape.branches.map((branch) => this.value(branch, plan, closed)));
      case 'container':
        return shape.container.jsonSchema({
          io: this.io,
          refusesEmpty: field.presence.refusesEmpty,
          describe: (child, mayBeNull) => this.value(child, plan, closed, mayBeNull, ofItems),
        });
    }
  }

  #nested({ plans, tag, destroyed }: Nesting, closed: Closed): JsonSchema {
    const branches = plans.flatMap((plan) => {
      const marks: Mark[] = [];
      if (tag) {
        const picksThis = plan !== tag.otherwise;
        const declared = plan.byWire.get(tag.step.wire);
        const values = [...tag.plans]
          .flatMap(([text, picked]) => ((picked === plan) === picksThis ? tagValues(text) : []))
          .filter((value) => !picksThis || !declared || declared.codec.holds(value));
        const others = {
          not: anyOf(
            [{ enum: values }, { type: 'object' }, { type: 'array', items: {} }].slice(values.length > 0 ? 0 : 1),
          ),
        };
        marks.push([
          tag.step.wire,
          picksThis ? (values.length > 0 ? { enum: values } : { not: {} }) : others,
          picksThis,
        ]);
      }
      if (!destroyed) return [this.object(plan, closed, marks)];
      const unmarked = orNull({ type: 'boolean', enum: [false] }, plan.options.coerce === false ? [BLANK] : []);
      return [
        this.object(plan, closed, [...marks, [DESTROY, unmarked, false]]),
        this.object(destroyed.get(plan) as Plan, closed, [...marks, [DESTROY, { enum: [true] }, true]]),
      ];
    });
    return branches.length === 1 ? branches[0] : { oneOf: branches };
  }

  /** What stands for nothing, beside `null`. Where a field coerces, that is a form's spelling, and is left out like "42". */
  #blanks(field: FieldPlan): JsonSchema[] {
    const { type, options } = field;
    if (this.io !== 'input' || options.coerce !== false || field.presence.takesAnything || field.presence.isStrict)
      return [];
    return type === 'nested' && options.optional === true && !field.presence.isPartial
      ? [BLANK, this.#emptyBoxes()]
      : blanksOf(field);
  }

  /** An object with blank strings and nothing else in it, at any depth. */
  #emptyBoxes(): JsonSchema {
    if (this.#boxes === undefined) {
      const $ref = (this.#boxes = this.#reserve('AllBlank'));
      const box = [BLANK, { $ref }];
      const additionalProperties = anyOf([...box, { type: 'array', items: anyOf(box), minItems: 1 }]);
      this.definitions[$ref.slice(this.prefix.length)] = { type: 'object', minProperties: 1, additionalProperties };
    }
    return { $ref: this.#boxes };
  }

  /** An object in which a field counts for a combination. */
  #given(field: FieldPlan): JsonSchema {
    const empty =
      field.type === 'array' ? { type: 'array', items: {}, maxItems: 0 } : { type: 'object', maxProperties: 0 };
    const blanks = field.type === 'string' ? blanksOf(field) : this.#blanks(field);
    const not = anyOf([NULL, ...blanks, ...(field.of && !field.presence.allowBlank ? [empty] : [])]);
    return anyOf(field.wires.map((wire) => ({ required: [wire], properties: { [wire]: { not } } })));
  }

  /** The reference to a new definition, whose name no other has. */
  #reserve(wanted: string): string {
    const stem = wanted.replace(/[^\w.-]/g, '_');
    let name = stem;
    for (let count = 2; name in this.definitions; count++) name = stem + count;
    this.definitions[name] = {};
    return this.prefix + name;
  }
}

function blanksOf({ presence }: FieldPlan): JsonSchema[] {
  return presence.ifBlank === 'read' ? [] : [BLANK];
}

function withoutBlanks(schema: JsonSchema, { codec }: FieldPlan): JsonSchema {
  if (Array.isArray(schema.enum)) return schema.enum.some(isBlank) ? both(schema, { not: BLANK }) : schema;
  if (!codec.holds('') || schema.format) return schema;
  if (schema.type === undefined) return both(schema, { not: BLANK });
  return schema.type === 'string' ? both(schema, { pattern: '\\S' }) : schema;
}

/** A tag is compared as text, so `1` picks the class of `"1"`. */
function tagValues(text: string): unknown[] {
  return [text, ...[Number(text), true, false].filter((value) => String(value) === text && !Number.isNaN(value))];
}
