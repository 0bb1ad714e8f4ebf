import { NO_CONTROLS } from '../../features/json-schema/keywords';
import { SCHEMAS } from '../components';
import { code, table, text } from './markdown-syntax';
import type { SchemaObject } from '../objects';
import { inlineProse, prose } from './prose';

const json = (value: unknown): string => code(JSON.stringify(value));
const counted = (value: unknown, noun: string): string => `${value} ${noun}${value === 1 ? '' : 's'}`;

/** The keywords that are put in words, in the order that they are read. */
const WORDS: Readonly<Record<string, (value: unknown) => string>> = {
  enum: (members) =>
    `one of ${(members as unknown[])
      .filter((one) => one !== null)
      .map(json)
      .join(', ')}`,
  const: (value) => `exactly ${json(value)}`,
  minimum: (bound) => `at least ${bound}`,
  exclusiveMinimum: (bound) => `more than ${bound}`,
  maximum: (bound) => `at most ${bound}`,
  exclusiveMaximum: (bound) => `less than ${bound}`,
  multipleOf: (step) => `a multiple of ${step}`,
  minLength: (count) => (count === 1 ? 'not empty' : `at least ${counted(count, 'character')}`),
  maxLength: (count) => `at most ${counted(count, 'character')}`,
  pattern: (pattern) =>
    pattern === NO_CONTROLS.pattern ? 'no control characters' : `matches ${code(pattern as string)}`,
  minItems: (count) => `at least ${counted(count, 'item')}`,
  maxItems: (count) => `at most ${counted(count, 'item')}`,
  uniqueItems: () => 'no item twice',
  minProperties: (count) => `at least ${counted(count, 'key')}`,
  maxProperties: (count) => `at most ${counted(count, 'key')}`,
  default: (value) => `default ${json(value)}`,
};

/** The column headings for `SchemaWriter.cells`. */
export const HEADS = ['Type', 'Required', 'Rules', 'Description'];

/** Writes schemas as Markdown, and remembers the named ones that it has linked to. */
export class SchemaWriter {
  readonly #linked = new Set<string>();

  constructor(private readonly named: Readonly<Record<string, SchemaObject>>) {}

  /** A schema's type in a few words, such as "list of [User](#user)". */
  type(schema: SchemaObject): string {
    const name = nameIn(schema);
    if (name !== undefined) {
      this.#linked.add(name);
      return `[${text(name)}](#${name.toLowerCase().replaceAll('.', '')})`;
    }
    const names = schema.type
      ? [schema.type].flat().map((type) => this.#typeName(type as string, schema))
      : branchesOf(schema).map((one) => this.type(one));
    return [...new Set(names)].join(' or ') || 'any';
  }

  /** The cells that describe one value. */
  cells(schema: SchemaObject, required: boolean): string[] {
    const { description, deprecated, examples } = schema;
    const notes = [
      deprecated === true && '**Deprecated.**',
      typeof description === 'string' && inlineProse(description),
      Array.isArray(examples) && `Example: ${json(examples[0])}`,
    ];
    return [
      this.type(schema),
      required ? 'yes' : 'no',
      this.#rules(schema).join('; '),
      notes.filter(Boolean).join(' '),
    ];
  }

  /** The table rows for a schema's inline fields. Each name starts with `prefix`. */
  rows(schema: SchemaObject, prefix: string): string[][] {
    const required = (schema.required ?? []) as string[];
    const own = Object.entries((schema.properties ?? {}) as Record<string, SchemaObject>).flatMap(([key, inner]) => {
      const name = prefix === '' ? key : `${prefix}.${key}`;
      return [[code(name), ...this.cells(inner, required.includes(key))], ...this.rows(inner, name)];
    });
    const [items, values] = [itemsOf(schema), schemaAt(schema, 'additionalProperties')];
    return [
      ...own,
      ...positionsOf(schema).flatMap((item, at) => {
        const name = `${prefix}[${at}]`;
        return [[code(name), ...this.cells(item, true)], ...this.rows(item, name)];
      }),
      ...(items ? this.rows(items, `${prefix}[]`) : []),
      ...(values ? this.rows(values, `${prefix}.*`) : []),
      ...(schema.type ? [] : branchesOf(schema).flatMap((branch) => this.rows(branch, prefix))),
    ];
  }

  /** The table of a schema's inline fields, if it has any. A union has a table for each branch. */
  table(schema: SchemaObject): string | undefined {
    const tableOf = (one: SchemaObject): string | undefined => table(['Name', ...HEADS], this.rows(one, ''));
    const tables = schema.type ? [] : branchesOf(schema).flatMap((branch) => tableOf(branch) ?? []);
    return tables.length > 1 ? `Either:\n\n${tables.join('\n\nOr:\n\n')}` : tableOf(schema);
  }

  /** Follows a `$ref`. Any other schema is returned as it is. */
  resolved(schema: SchemaObject): SchemaObject {
    const name = nameIn(schema);
    return (name !== undefined && this.named[name]) || schema;
  }

  /** A heading and a table for each linked schema, including those that these tables link to. */
  linked(): string[] {
    const sections: [string, string][] = [];
    // A set's iterator reaches the names that are added on the way.
    for (const name of this.#linked) sections.push([name, this.#section(this.named[name] ?? {})]);
    return sections.sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([name, body]) => [`### ${text(name)}`, body]);
  }

  #section(schema: SchemaObject): string {
    const { description, properties } = schema;
    const type = properties
      ? 'It has no fields.'
      : `${[`Type: ${this.type(schema)}`, ...this.#rules(schema)].join('; ')}.`;
    return [typeof description === 'string' && prose(description), this.table(schema) ?? type]
      .filter(Boolean)
      .join('\n\n');
  }

  /** A schema's rules in words. In a union, each rule says which branch it applies to. */
  #rules(schema: SchemaObject): string[] {
    const [not, keys] = [schemaAt(schema, 'not'), schemaAt(schema, 'propertyNames')];
    const inner = itemsOf(schema) ?? schemaAt(schema, 'additionalProperties');
    const barred = not ? this.#rules(not) : [];
    const branches = schema.type ? [] : branchesOf(schema).filter(({ type }) => type !== 'null');
    const ofBranch = (branch: SchemaObject): string[] => {
      const rules = this.#rules(branch);
      return branches.length > 1 && rules.length > 0 ? [`as ${this.type(branch)}: ${rules.join(', ')}`] : rules;
    };
    // The type of a tuple shows its length.
    const isSaid = (keyword: string): boolean =>
      keyword in schema && !(schema.prefixItems && /^m..Items$/.test(keyword));
    return [
      ...Object.entries(WORDS).flatMap(([keyword, words]) => (isSaid(keyword) ? [words(schema[keyword])] : [])),
      ...branches.flatMap(ofBranch),
      ...((schema.allOf ?? []) as SchemaObject[]).flatMap((part) => this.#rules(part)),
      ...(barred.length > 0 ? [`not (${barred.join(', ')})`] : []),
      ...(keys ? this.#rules(keys).map((rule) => `each key ${rule}`) : []),
      ...(inner ? this.#rules(inner).map((rule) => `each ${rule}`) : []),
    ];
  }

  #typeName(type: string, schema: SchemaObject): string {
    const positions = type === 'array' ? positionsOf(schema) : [];
    if (positions.length > 0) return `\\[${positions.map((item) => this.type(item)).join(', ')}\\]`;
    const inner = schemaAt(schema, type === 'array' ? 'items' : 'additionalProperties');
    if (type === 'string' && schema.format) return schema.format === 'binary' ? 'file' : text(String(schema.format));
    if (type !== 'array' && (type !== 'object' || inner === undefined)) return type;
    const of = this.type(inner ?? {});
    return `${type === 'array' ? 'list' : 'map'} of ${of.includes(' or ') ? `(${of})` : of}`;
  }
}

function itemsOf(schema: SchemaObject): SchemaObject | undefined {
  return schema.prefixItems ? undefined : schemaAt(schema, 'items');
}

function positionsOf({ prefixItems }: SchemaObject): SchemaObject[] {
  return (prefixItems ?? []) as SchemaObject[];
}

function nameIn({ $ref }: SchemaObject): string | undefined {
  return typeof $ref === 'string' && $ref.startsWith(SCHEMAS) ? $ref.slice(SCHEMAS.length) : undefined;
}

function branchesOf({ anyOf, oneOf }: SchemaObject): SchemaObject[] {
  return (anyOf ?? oneOf ?? []) as SchemaObject[];
}

function schemaAt(schema: SchemaObject, keyword: string): SchemaObject | undefined {
  return typeof schema[keyword] === 'object' ? (schema[keyword] as SchemaObject) : undefined;
}
