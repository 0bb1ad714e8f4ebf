import { Failure } from '../../base/failure';
import { choice } from './choice';
import { OUT_OF_RANGE } from './numbers/number-text';
import { LONGEST_TEXT } from './spelling';
import type { Codec, ParamType } from '../type';

/** Gives a type the option `as: 'text'`, under which a field holds the value's JSON form. */
export function orAsText<T>(type: ParamType<T>): ParamType {
  return {
    name: type.name,
    options: [...type.options, 'as'],
    prepare(options) {
      const codec = type.prepare(options);
      if (choice(options, 'as', ['text']) === undefined) return codec as Codec;
      return textCodec(codec, type.prepare({ ...options, coerce: false }).read) as Codec;
    },
  };
}

function textCodec<T>(codec: Codec<T>, readJsonForm: Codec<T>['read']): Codec<string> {
  const { read, readDigits, readDeclared, toJSON } = codec;
  const write = (value: T | Failure): string | Failure => {
    if (value instanceof Failure) return value;
    const text = toJSON(value) as string;
    return text.length > LONGEST_TEXT ? OUT_OF_RANGE : text;
  };
  return {
    ...codec,
    read: (sent) => write(read(sent)),
    readDigits: readDigits && ((digits, parsed) => write(readDigits(digits, parsed))),
    readDeclared: readDeclared && ((value) => write(readDeclared(value))),
    holds: (value) => typeof value === 'string' && !(readJsonForm(value) instanceof Failure),
    keepsOwn: false,
    // The app may have assigned another spelling, such as an offset other than Z.
    toJSON: (text) => toJSON(readJsonForm(text) as T),
  };
}
