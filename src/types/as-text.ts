import { Failure } from '../core/base/failure';
import { choice } from './choice';
import { OUT_OF_RANGE } from './numbers/number-text';
import { LONGEST_TEXT } from './normalize';
import type { Codec, ParamType } from '../core/plan/type';

/** How many characters longer than the input the text may be. With no limit, `1e990` would become 991 digits. */
const MAX_GROWTH = 100;

/** Gives a type the option `as: 'text'`, under which a field holds the value's JSON form. */
export function orAsText<T>(type: ParamType<T>): ParamType {
  return {
    ...type,
    options: [...type.options, 'as'],
    unsharedOptions: [...(type.unsharedOptions ?? []), 'as'],
    prepare(options) {
      const codec = type.prepare(options);
      if (choice(options, 'as', ['text']) === undefined) return codec as Codec;
      const padding = Number.isSafeInteger(options.scale) ? (options.scale as number) : 0;
      return textCodec(codec, type.prepare({ ...options, coerce: false }).read, MAX_GROWTH + padding) as Codec;
    },
  };
}

function textCodec<T>(codec: Codec<T>, readJsonForm: Codec<T>['read'], growth: number): Codec<string> {
  const { read, readDigits, readDeclared, toJSON, toUnambiguousJSON } = codec;
  const write = (value: T | Failure, sent?: unknown): string | Failure => {
    if (value instanceof Failure) return value;
    const text = toJSON(value) as string;
    const longest = typeof sent === 'string' || typeof sent === 'number' ? String(sent).length + growth : Infinity;
    return text.length > Math.min(longest, LONGEST_TEXT) ? OUT_OF_RANGE : text;
  };
  return {
    ...codec,
    read: (sent) => write(read(sent), sent),
    readDigits: readDigits && ((digits, parsed) => write(readDigits(digits, parsed), digits)),
    readDeclared: readDeclared && ((value) => write(readDeclared(value))),
    holds: (value) => typeof value === 'string' && !(readJsonForm(value) instanceof Failure),
    keepsOwn: false,
    // The app may have assigned another spelling, such as an offset other than Z.
    toJSON: (text) => toJSON(readJsonForm(text) as T),
    toUnambiguousJSON: toUnambiguousJSON && ((text) => toUnambiguousJSON(readJsonForm(text) as T)),
  };
}
