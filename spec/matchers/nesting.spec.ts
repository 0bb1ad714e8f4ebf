import 'simple-params/matchers';
import { Params } from 'simple-params';
import { failing } from './failure';

class Dog extends Params.define({ name: {}, age: { type: 'integer', default: 1, max: 30 } }) {}
class Card extends Params.define({ number: { length: 4 }, note: { optional: true } }) {}
class Bank extends Params.define({ iban: {}, note: {} }) {}
class Home extends Params.define(
  {
    bestDog: { type: 'nested', class: () => Dog },
    spare: { type: 'nested', class: () => Dog, optional: true },
    dogs: { type: 'array', of: { type: 'nested', class: () => Dog } },
    byRoom: { type: 'hash', of: { type: 'nested', class: () => Dog } },
    pay: { type: 'nested', by: 'kind', classes: { card: () => Card, bank: () => Bank } },
    extras: { type: 'hash' },
    tags: { type: 'array' },
  },
  { keys: 'snake_case' },
) {}

describe('toHaveNestedParameter and toHaveNestedArray', () => {
  it('tell an object from a list, and both from plain containers', () => {
    expect(Home).toHaveNestedParameter('bestDog');
    expect(Home).toHaveNestedParameter('spare');
    expect(Home).toHaveNestedParameter('pay');
    expect(Home).toHaveNestedArray('dogs');
    expect(Home).not.toHaveNestedParameter('dogs');
    expect(Home).not.toHaveNestedParameter('extras');
    expect(Home).not.toHaveNestedArray('bestDog');
    expect(Home).not.toHaveNestedArray('tags');
  });

  failing([
    ['a list', () => expect(Home).toHaveNestedParameter('dogs'), 'Received: a list of Dog'],
    ['an object', () => expect(Home).toHaveNestedArray('bestDog'), 'Received: refused as not_an_object'],
    ['a true claim under .not', () => expect(Home).not.toHaveNestedParameter('spare'), 'Received: an instance of Dog'],
  ]);
});

describe('a dotted path', () => {
  it.each(['bestDog', 'spare', 'dogs', 'dogs.2', 'byRoom.hall'] as const)('goes through %s', (start) => {
    expect(Home).toCoerceParam(`${start}.age`).into('integer');
    expect(Home).toHaveOptionalParameter(`${start}.age`).withDefault(1).withAllowedValues(30).withDisallowedValues(31);
    expect(Home).toHaveRequiredParameter(`${start}.name`);
  });

  it('follows the class that has the field, or that the given tag picks', () => {
    expect(Home).toHaveRequiredParameter('pay.number').withAllowedValues('1234').withDisallowedValues('1');
    expect<any>(Home)
      .toHaveRequiredParameter('pay.kind')
      .withAllowedValues('card', 'bank')
      .withDisallowedValues('cash');
    expect(Home)
      .toHaveOptionalParameter('pay.note')
      .given({ pay: { kind: 'card' } });
  });

  failing([
    ['a claim that is false of one class', () => expect(Home).toHaveOptionalParameter('pay.note'), '"kind": "bank"'],
    [
      'a false claim, by wire names',
      () => expect(Home).toHaveRequiredParameter('bestDog.age').withAllowedValues(31),
      'Sent:     {"best_dog": {"age": 31}}',
    ],
    ['a misspelt step', () => expect<any>(Home).toCoerceParam('dogs.nmae'), 'Dog has no field "nmae"'],
    ['a step into a scalar', () => expect<any>(Home).toCoerceParam('dogs.name.x'), 'Dog.name holds no nested class'],
    [
      'an object that is dropped as blank',
      () => expect(Home).toHaveRequiredParameter('spare.name').withAllowedValues(''),
      'spare.name was never read',
    ],
  ]);
});
