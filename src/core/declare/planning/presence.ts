import { Mistake } from '../../base/declaration-error';
import type { Absence, Condition, Presence, Role } from '../../plan/plan';
import type { RawOptions } from '../../plan/type';

/** What decides a value's presence, apart from its options. */
export interface PresenceContext {
  readonly role: Role;
  readonly isPartial: boolean;
  readonly takesAnything: boolean;
  readonly isExact: boolean;
  /** For a branch: whether its union rejects an empty container. */
  readonly refusesEmpty?: boolean;
}

/** Which blank, empty or null values a type has. */
export interface TypeFacts {
  /** Whether the empty string is one of its values. */
  readonly holdsBlank: boolean;
  /** Whether blank text can be read as its empty value, such as an empty list. */
  readonly opensBlank: boolean;
  readonly holdsNull: boolean;
  readonly holdsBoolean: boolean;
}

/** The options that say whether a value is required. */
export const PRESENCE_OPTIONS = [
  'optional',
  'nullable',
  'default',
  'requiredIf',
  'allowBlank',
  'noValue',
  'blankWords',
];

/** Decides what to do with a param that is missing, null, blank or empty. */
export function presenceOf(options: RawOptions, context: PresenceContext, type: TypeFacts): Presence {
  const { role, isPartial, takesAnything, isExact } = context;
  const { nullable, requiredIf } = options;
  const isStrict = options.strict === true;
  const hasDefault = options.default !== undefined;
  const optional = options.optional === true || requiredIf !== undefined || takesAnything;
  if (options.default === null && nullable !== true) throw new Mistake('the default is null. Add "nullable: true".');
  if (requiredIf !== undefined && hasDefault) {
    throw new Mistake('a param with a default is never missing. Keep either "requiredIf" or "default".');
  }

  const isNested = options.type === 'nested';
  const builds = isNested && role === 'field' && nullable !== true && !isExact && !isStrict;
  const ifAbsent: Absence = hasDefault ? 'default' : optional ? 'unset' : builds ? 'build' : 'refuse';
  const clears = takesAnything || (nullable ?? (isStrict ? type.holdsNull : isPartial && optional)) === true;
  const refusesNull = isPartial || isExact || (nullable === false && ifAbsent !== 'build');
  const ifNull = clears ? 'null' : isStrict ? 'read' : refusesNull ? 'refuse' : ifAbsent;
  const allowBlank = options.allowBlank === true || takesAnything || isStrict || role === 'key';
  const readsBlank = isStrict || isExact || role === 'branch' || (allowBlank && (type.holdsBlank || type.opensBlank));
  const words = options.blankWords as readonly string[] | undefined;
  return {
    ifMissing: isPartial ? 'unset' : ifAbsent,
    ifNull,
    ifBlank: readsBlank ? 'read' : ifNull,
    required: !optional && !isPartial,
    nullable: clears,
    allowBlank,
    refusesEmpty: context.refusesEmpty ?? (!optional && !hasDefault && !allowBlank),
    dropsEmptyInputs: isNested && optional && !takesAnything && !isPartial && !isExact && !isStrict,
    takesAnything,
    isPartial,
    isStrict,
    requiredIf: requiredIf as Condition | undefined,
    default: isPartial ? undefined : options.default,
    noValue: options.noValue ?? (type.holdsBoolean ? true : ''),
    blankWords: words?.length && !takesAnything && !isStrict && !isExact ? new Set(words) : undefined,
  };
}

/** Returns the presence of a strict field that is sent as text, where a blank is the only way to send no value. */
export function presenceInText(strict: Presence, options: RawOptions, role: Role, type: TypeFacts): Presence {
  // A required item has a position, so it cannot be missing. Its type rejects the blank instead.
  const mayBeMissing = role === 'field' || strict.ifMissing !== 'refuse';
  const ifNothing = strict.nullable ? 'null' : mayBeMissing ? 'missing' : 'read';
  const words = options.blankWords as readonly string[] | undefined;
  return {
    ...strict,
    ifBlank: type.holdsBlank ? 'read' : ifNothing,
    blankWords: words?.length && !strict.takesAnything ? new Set(words) : undefined,
  };
}
