import {
  AnyParam,
  ArrayParam,
  DateParam,
  type Errors,
  HashParam,
  type InputOf,
  NestedArray,
  NestedHash,
  Param,
  Params,
  ValidateMethod,
} from 'simple-params';
import type { FieldName, Member } from '../../../src/core/typing/instance';
import { exactly } from './exactly';

class Address extends Params {
  @Param() street!: string;
  @Param({ default: 'USA' }) country!: string;
}

class Card extends Params {
  @Param() number!: string;
}

class User extends Params {
  @Param() name!: string;
  @DateParam({ optional: true }) born?: Date;
  @ArrayParam({ of: 'integer', optional: true }) ids?: number[];
  @AnyParam({ optional: true }) meta?: unknown;
  @Param({ optional: true }) clear?: string;
  @NestedHash(() => Address) address!: Address;
  @NestedArray(() => User, { optional: true, maxLength: 2 }) friends?: User[];
  @HashParam({ of: { type: 'nested', class: () => Card }, optional: true }) cards?: Record<string, Card>;
  @NestedHash({ by: 'kind', classes: { card: () => Card, post: () => Address } }, { optional: true }) pay?:
    Card | Address;

  @ValidateMethod() check(): void {
    if (this.errors.has('name', 'missing') && this.errors.get('name').length > 0)
      this.errors.add('base', 'is nameless');
    if (this.errors.get('address').street.length > 0 && !this.wasSent('address'))
      this.errors.add('address', 'is needed');
    if (this.address.street === 'nowhere') this.errors.add('address.street', 'is unknown');
    // @ts-expect-error: the class has no such field
    if (this.name === 'typo') this.errors.add('nmae', 'is wrong');
  }
}

const ada = { name: 'Ada', address: { street: 'High St' } };
const blank = ["can't be blank"];
type Messages = readonly string[];

describe('errors', () => {
  it('has a list for a flat field, and an object for a nested one', () => {
    const params = new User({
      ids: 'x',
      friends: [ada, { address: ada.address }],
      cards: { work: {} },
      pay: { kind: 'card' },
    });
    params.valid();
    const { errors } = params;
    exactly<Messages>()(errors.name).toEqual(blank);
    exactly<Messages>()(errors.born).toEqual([]);
    exactly<Messages>()(errors.meta).toEqual([]);
    exactly<Messages>()(errors.ids).toEqual(['item 1 is not a number']);
    exactly<Messages>()(errors.base).toEqual(['is nameless']);
    exactly<Messages>()(errors.get('clear')).toEqual([]);
    exactly<Errors<Address>>()(errors.address).toHaveProperty('street', blank);
    exactly<Messages>()(errors.address.base).toEqual(['is needed']);
    exactly<Messages>()(errors.friends[1].name).toEqual(blank);
    exactly<Messages>()(errors.friends.get(1).name).toEqual(blank);
    exactly<Messages>()(errors.friends.base).toEqual([]);
    exactly<Messages>()(errors.cards.work.number).toEqual(blank);
    exactly<Messages>()(errors.pay.number).toEqual(blank);
    // @ts-expect-error: a method is no field
    expect(errors.check).toBeUndefined();
  });
});

describe('an instance', () => {
  it('is a Params, and its parent class', () => {
    class Admin extends User {
      @Param({ default: 'root' }) role!: string;
    }
    const user: User = new Admin(ada);
    const params: Params = user;
    expect(params.valid()).toBe(true);
  });

  it('has fields that are neither methods nor members of Params', () => {
    exactly<('street' | 'country')[]>()(Object.keys(new Address()) as FieldName<Address>[]).toEqual([
      'street',
      'country',
    ]);
    exactly<never[]>()([] as Exclude<keyof Params, Member>[]).toEqual(Object.keys(new Params()));
  });

  it('gives plain data at every depth', () => {
    const plain = User.parse({ ...ada, born: '1815-12-10', friends: [ada], cards: { work: { number: 4 } } }).toObject();
    exactly<Date | undefined>()(plain.born).toEqual(new Date('1815-12-10'));
    exactly<{ street: string; country: string }>()(plain.friends![0].address).toStrictEqual({
      street: 'High St',
      country: 'USA',
    });
    exactly<{ number: string }>()(plain.cards!.work).toStrictEqual({ number: '4' });
  });
});

describe('InputOf', () => {
  it('takes values or their JSON forms, and nested objects or instances', () => {
    const address = { street: 'High St', country: 'UK' };
    const inputs: InputOf<typeof User>[] = [
      { name: 'Ada', born: '1815-12-10', address },
      { name: 'Ada', born: new Date(0), address: new Address(address), friends: [{ name: 'Grace', address }] },
    ];
    expect(inputs.map((input) => new User(input).valid())).toEqual([true, true]);
  });

  it('lets a caller omit the decorated fields that are named as having defaults', () => {
    const input: InputOf<Address, 'country'> = { street: 'High St' };
    // @ts-expect-error: the street is required
    const empty: InputOf<Address, 'country'> = {};
    expect([new Address(input).valid(), new Address(empty).valid()]).toEqual([true, false]);
  });

  it('knows the defaults and the lookups of a class from define', async () => {
    const Task = Params.define({
      owner: { type: 'integer', lookup: (id) => ({ id }) },
      rank: { type: 'integer', default: 1 },
    });
    const input: InputOf<typeof Task> = { owner: 7 };
    exactly<{ owner: number; rank?: number }>()(input).toEqual({ owner: 7 });
    expect({ ...(await Task.parseAsync(input)) }).toEqual({ owner: { id: 7 }, rank: 1 });
  });
});
