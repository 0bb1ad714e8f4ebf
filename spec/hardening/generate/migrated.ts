import 'reflect-metadata';
import { inspect } from 'node:util';
import { Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { Param, Params } from 'simple-params';
import type { Random } from '../../fuzz/random';
import type { Generated } from './classes';

type Kind = readonly [decorators: () => any[], sample: (random: Random) => unknown];

const text = (random: Random) => random.pick(['ab', 'abc', ' ab ', 'ab@example.com']);
const count = (random: Random) => random.between(-1, 9);

const KINDS: readonly Kind[] = [
  [() => [cv.IsString(), cv.MinLength(3)], text],
  [() => [cv.IsOptional(), cv.IsEmail()], text],
  [() => [cv.IsInt(), cv.Min(0), Type(() => Number)], (random) => String(count(random))],
  [() => [cv.IsInt({ each: true })], (random) => [count(random)]],
  [() => [cv.IsDefined({ groups: ['create'] })], text],
  [() => [cv.ValidateIf((object) => object.a !== 'ab'), cv.IsInt()], count],
  [() => [Expose(), Transform(({ value }) => value ?? 'none')], text],
  [() => [Param(), cv.MaxLength(3)], text],
  [() => [Param({ type: 'integer', optional: true } as any), cv.IsDefined(), cv.Min(1)], count],
];

function nested(random: Random, depth: number): Kind {
  const { Class, sample, declaration } = generateDto(random, depth + 1);
  const each = random.chance(0.5);
  const decorators = () => [cv.ValidateNested({ each }), Type(() => Class)];
  return [
    Object.assign(decorators, { [inspect.custom]: () => ({ each, ...declaration }) }),
    (random) => (each ? [sample(random), sample(random)] : sample(random)),
  ];
}

/** A random class with the decorators of class-validator and class-transformer. A nested one may not extend `Params`. */
export function generateDto(random: Random, depth = 0): Omit<Generated, 'holds'> {
  const names = ['a', 'b', 'c'].slice(random.between(0, 2));
  const kinds = names.map(() => (depth < 2 && random.chance(0.3) ? nested(random, depth) : random.pick(KINDS)));
  const isOurs = ([decorators]: Kind): boolean => String(decorators).includes('Param');
  const isPlain = depth > 0 && !kinds.some(isOurs) && random.chance(0.5);
  const Base: any = isPlain ? class {} : Params;
  const isInitialised = !isOurs(kinds.at(-1) as Kind) && random.chance(0.3);
  const Class = isInitialised
    ? class extends Base {
        c = 'initial';
        undecorated = 'initial';
      }
    : class extends Base {};
  names.forEach((name, at) => kinds[at][0]().forEach((decorate) => decorate(Class.prototype, name)));
  const fields = kinds.map(([decorators]) => (inspect.custom in decorators ? decorators : String(decorators)));
  return {
    Class,
    names,
    declaration: { isPlain, isInitialised, names, fields },
    sample: (random) => ({
      ...Object.fromEntries(names.map((name, at) => [name, kinds[at][1](random)])),
      // A class warns only once of a dropped value, so it is seldom sent before the class has generated code.
      ...(isInitialised && random.chance(0.1) && { undecorated: 'sent' }),
    }),
  };
}
