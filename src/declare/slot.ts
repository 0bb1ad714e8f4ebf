import { Mistake } from '../base/declaration-error';
import { checksOf } from '../class-validator/constraints';
import { ofType } from '../class-validator/decorations';
import { adapt, type Adapted } from '../class-validator/field';
import type { RuleTarget } from '../rules/rule';
import { resolveType } from '../types';
import { listOpener } from '../types/containers/open-list';
import { NOT_AN_ARRAY, NOT_AN_OBJECT } from '../base/failures';
import { findCustomType } from '../types/scalars/custom';
import { hashOpener, objectOpener } from '../types/containers/open-object';
import { jsonFormOf } from '../types/json-form';
import { isPlainRecord, isRecord, type Fields } from '../base/records';
import type { Codec, RawOptions } from '../types/type';
import { methodCaller } from './conditions';
import type { FieldDeclaration } from './declared';
import { checkFieldOptions, CONTAINER_OPTIONS } from './field-options';
import { labelsOf, wiresOf } from './names';
import type { ParamsClass, FieldPlan } from '../plan/plan';
import { presenceOf, type Standing } from './presence';
import { testsOf } from './tests';
import { transformsOf } from './transforms';

/** What a field's declaration is read against. */
export interface Surroundings {
  readonly Class: ParamsClass;
  readonly classWide: RawOptions;
  readonly siblings: readonly string[];
}

type Names = Pick<FieldPlan, 'name' | 'wire' | 'wires' | 'label' | 'innerLabel' | 'index'>;

/** Checks a field's declaration, and prepares its type and its rules. */
export function fieldSlot(name: string, index: number, field: FieldDeclaration, around: Surroundings): FieldPlan {
  if (!isPlainRecord(field.options)) {
    throw new Mistake('its options must be an object, such as {} or { type: "integer" }.');
  }
  const adapted = adapt(around.Class, name, field.options, field.decorations, field.foreign === true);
  const { options } = adapted ?? field;
  const wires = wiresOf(name, options, around.classWide.keys);
  const names = { name, index, wire: wires[0], wires, ...labelsOf(name, options) };
  const standing = { isItem: false, partial: field.partial !== undefined, verbatim: field.foreign === true };
  return slotOf(options, names, { ...standing, literal: field.literal }, around, adapted);
}

function slotOf(
  declared: RawOptions,
  names: Names,
  standing: Standing,
  around: Surroundings,
  adapted?: Adapted,
): FieldPlan {
  const given = declared.type ?? 'string';
  const isContainer = typeof given === 'string' && Object.hasOwn(CONTAINER_OPTIONS, given);
  const scalar = isContainer ? undefined : resolveType(given);
  const type = scalar?.name ?? (given as string);
  checkFieldOptions(declared, type, scalar?.options ?? Object.keys(CONTAINER_OPTIONS[type]));

  const set = Object.entries(declared).filter(([, value]) => value !== undefined);
  const options: RawOptions = { ...around.classWide, ...Object.fromEntries(set) };
  const of = type === 'array' || type === 'hash' ? itemSlot(options, names, standing, around) : undefined;
  const codec = scalar?.prepare(options) ?? containerCodec(type, () => slot);
  const { formatter } = options;
  const formatted = formatter !== undefined;
  const target: RuleTarget = { ...names, type, codec, of, formatted, options, siblings: around.siblings };
  const foreignChecks = adapted ? checksOf(adapted.decorations, target, standing.verbatim) : [];
  const tests = testsOf(options, target, around.Class, foreignChecks);

  const slot: FieldPlan = {
    ...names,
    ...target,
    of,
    isItem: standing.isItem,
    inList: standing.inList === true,
    nests: type === 'nested' || of?.nests === true,
    open: isContainer ? openerOf(type, options, of) : undefined,
    nesting: undefined,
    ...presenceOf(options, standing),
    verbatim: standing.verbatim,
    literal: standing.literal === true,
    partial: standing.partial,
    noValue: options.noValue ?? (type === 'boolean' ? true : ''),
    ...transformsOf(options.transform, type),
    formatter:
      typeof formatter === 'string' ? methodCaller(around.Class, formatter) : (formatter as FieldPlan['formatter']),
    tests: tests.filter(({ check }) => !check.async),
    asyncTests: tests.filter(({ check }) => check.async),
    lookup: options.lookup as FieldPlan['lookup'],
    notFound: options.notFound as FieldPlan['notFound'],
    message: options.message as FieldPlan['message'],
    raise: options.raise === true,
    foreign: adapted && (standing.partial ? { ...adapted.foreign, transformsAbsent: false } : adapted.foreign),
    write: (value) => jsonFormOf(value, codec),
  };
  checkAgainstItems(slot);
  if (adapted && !slot.nests && ofType(adapted.decorations, 'nestedValidation').length > 0) {
    throw new Mistake(`@ValidateNested would check nothing in the type ${type}. Use @NestedHash or @NestedArray.`);
  }
  return slot;
}

function itemSlot(options: RawOptions, names: Names, { literal }: Standing, around: Surroundings): FieldPlan {
  const { of, message, raise, coerce } = options;
  const given = of === undefined ? { type: 'any' } : isPlainRecord(of) && !findCustomType(of) ? of : { type: of };
  const standing = {
    isItem: true,
    inList: options.type === 'array',
    partial: false,
    verbatim: of === undefined,
    literal,
  };
  try {
    const stray = ['from', 'requiredIf'].find((key) => (given as Fields)[key] !== undefined);
    if (stray) throw new Mistake(`"${stray}" is for a field, not for its items. Move it out.`);
    const declared = { message, raise, coerce, ...given };
    const adapted = adapt(around.Class, names.name, declared, undefined, false);
    return slotOf(adapted?.options ?? declared, names, standing, around, adapted);
  } catch (error) {
    throw error instanceof Mistake ? new Mistake(`in "of", ${error.message}`) : error;
  }
}

function openerOf(type: string, options: RawOptions, of: FieldPlan | undefined): FieldPlan['open'] {
  if (type === 'array') return listOpener(options, ['nested', 'hash', 'date', 'file'].includes(of?.type as string));
  return type === 'hash' ? hashOpener(options) : objectOpener(options);
}

/** The engine reads a container item by item, so its codec only recognises and writes one. */
function containerCodec(type: string, slot: () => FieldPlan): Codec {
  const refusal = type === 'array' ? NOT_AN_ARRAY : NOT_AN_OBJECT;
  const write = (item: unknown): unknown => slot().of?.write(item);
  const holds =
    type === 'array'
      ? Array.isArray
      : type === 'hash'
        ? isRecord
        : (value: unknown): boolean => slot().nesting?.plans.some(({ Class }) => value instanceof Class) === true;
  return {
    read: (sent) => (holds(sent) ? sent : refusal),
    holds,
    refusal,
    keepsOwn: false,
    toJSON(value) {
      if (Array.isArray(value)) return Array.from(value, (item) => write(item) ?? null);
      if (type === 'nested') return (value as { toJSON(): unknown }).toJSON();
      const entries = Object.entries(value as Fields).filter(([, item]) => item !== undefined);
      return Object.fromEntries(entries.map(([key, item]) => [key, write(item)]));
    },
    jsonSchema: () => ({ type: type === 'array' ? 'array' : 'object' }),
  };
}

function checkAgainstItems(slot: FieldPlan): void {
  const looksUp = (inner: FieldPlan | undefined): boolean =>
    inner !== undefined && (!!inner.lookup || looksUp(inner.of));
  if (slot.formatter && looksUp(slot.of)) {
    throw new Mistake('a formatter cannot go on a container whose items have a lookup. Use a transform.');
  }
  if (slot.formatter && slot.isItem && slot.open) {
    throw new Mistake('a formatter would hide this item from its rules. Move it to the field.');
  }
  if (slot.options.allowDestroy && slot.of?.type !== 'nested') {
    throw new Mistake('"allowDestroy" is for an array of nested objects. Take it out.');
  }
}
