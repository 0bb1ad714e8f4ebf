import { Failure } from '../core/base/failure';
import { DAY, instantOf } from './dates/calendar';
import { INVALID } from './opaque';
import type { Codec, ParamType, RawOptions } from '../core/plan/type';

const readSent = (codec: Codec, sent: unknown): unknown => codec.read(sent);
const readDeclared = (codec: Codec, value: unknown): unknown => (codec.readDeclared ?? codec.read)(value);

/** The type that reads a value by the first of several types that can. `isBuiltIn` tells ours from the user's. */
export function unionType(types: readonly ParamType[], isBuiltIn: (type: ParamType) => boolean): ParamType {
  // In a list, `timeZone` is the datetime's alone, and no value is held as text.
  const withheld = (type: ParamType): string[] =>
    !isBuiltIn(type) ? [] : type.name === 'date' ? ['as', 'timeZone'] : ['as'];
  const optionsFor = (type: ParamType, options: RawOptions): RawOptions =>
    Object.fromEntries(Object.entries(options).filter(([name]) => !withheld(type).includes(name)));
  return {
    name: 'union',
    options: [...new Set(types.flatMap((type) => type.options.filter((name) => !withheld(type).includes(name))))],
    prepare(options) {
      const codecs = types.map((type) => type.prepare(optionsFor(type, options)));
      // A user's type may claim to hold anything, so it has no say in what a value already is.
      const builtIn = codecs.filter((_, at) => isBuiltIn(types[at]));
      const writers = [...new Set([...builtIn, ...codecs])];
      const datetime = codecs[types.findIndex((type) => type.name === 'datetime')];
      // A date holds every Date too, but would drop its time.
      const holderOf = (value: unknown, among: typeof codecs) =>
        datetime?.holds(value) && instantOf(value) % DAY !== 0 ? datetime : among.find((codec) => codec.holds(value));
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
