import { Failure } from '../core/base/failure';
import { INVALID } from '../core/base/failures';
import { type Codec, type ParamType, type RawOptions, UNION } from '../core/plan/type';
import { Mistake } from '../core/base/declaration-error';
import type { Features } from '../core/declare/features';
import { findType } from '../core/declare/planning/shape';

const readSent = (codec: Codec, sent: unknown): unknown => codec.read(sent);
const readDeclared = (codec: Codec, value: unknown): unknown => (codec.readDeclared ?? codec.read)(value);

/** The type that reads a value with the first of several types that accepts it. */
function unionType(types: readonly ParamType[]): ParamType {
  const isShared = (type: ParamType, option: string): boolean => !type.unsharedOptions?.includes(option);
  const optionsFor = (type: ParamType, options: RawOptions): RawOptions =>
    Object.fromEntries(Object.entries(options).filter(([name]) => isShared(type, name)));
  return {
    name: 'union',
    options: [...new Set(types.flatMap((type) => type.options.filter((name) => isShared(type, name))))],
    standsAlone: true,
    prepare(options) {
      const codecs = types.map((type) => type.prepare(optionsFor(type, options)));
      // A user's type may claim to hold any value, so only built-in types decide which type a value already has.
      const builtIn = codecs.filter((codec) => !codec.isUserDefined);
      const writers = [...new Set([...builtIn, ...codecs])];
      // Both a date and a datetime hold every Date, but the date would drop its time.
      const holderOf = (value: unknown, among: typeof codecs) =>
        builtIn.find((codec) => codec.holds(value) && !codec.losesPartOf?.(value)) ??
        among.find((codec) => codec.holds(value));
      const absences = codecs.flatMap((codec) => codec.isAbsent ?? []);
      const readBy = (sent: unknown, read: (codec: Codec, sent: unknown) => unknown): unknown => {
        const holder = typeof sent === 'string' ? undefined : holderOf(sent, builtIn);
        if (holder) return read(holder, sent);
        for (const codec of codecs) {
          const value = read(codec, sent);
          if (!(value instanceof Failure)) return value;
        }
        return INVALID;
      };
      const readDigits = (digits: string, parsed: number): unknown =>
        readBy(parsed, (codec) => (codec.readDigits ? codec.readDigits(digits, parsed) : codec.read(parsed)));
      return {
        ...UNION,
        alternatives: codecs,
        hasParts: codecs.some((codec) => codec.hasParts),
        read: (sent) => readBy(sent, readSent),
        readDigits: codecs.some((codec) => codec.readDigits) ? readDigits : undefined,
        readDeclared: (value) => readBy(value, readDeclared),
        unsplit: codecs.findLast((codec) => codec.unsplit)?.unsplit,
        holds: (value) => codecs.some((codec) => codec.holds(value)),
        refusal: INVALID,
        keepsOwn: false,
        isAbsent: absences.length > 0 ? (sent) => absences.some((isAbsent) => isAbsent(sent)) : undefined,
        toJSON: (value) => holderOf(value, writers)?.toJSON(value),
        toUnambiguousJSON(value) {
          const holder = holderOf(value, writers);
          return (holder?.toUnambiguousJSON ?? holder?.toJSON)?.(value);
        },
        jsonSchema: (io) => ({ anyOf: codecs.map((codec) => codec.jsonSchema(io)) }),
      };
    },
  };
}

/** The type for a list of scalar types. */
export function findTypeList(given: unknown, features: Features): ParamType | undefined {
  if (!Array.isArray(given) || given.length === 0) return undefined;
  const memberOf = (member: unknown): ParamType => {
    const type = findType(member, features);
    if (!('shapeOf' in type || type.standsAlone || typeof member === 'function')) return type;
    throw new Mistake(`a list of types takes only scalar types, not "${type.name}". Use "any" or defineType.`);
  };
  return unionType(Array.from(given, memberOf));
}
