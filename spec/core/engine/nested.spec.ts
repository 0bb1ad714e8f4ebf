import { NestedArray, NestedHash, Param, Params, ValidateMethod } from 'simple-params';
import { define, issues, listed, nested, nestedList, outcome } from './outcome';

class Dog extends Params {
  @Param() name!: string;
}

class Owner extends Params {
  @NestedHash(() => Dog) best!: Dog;
  @NestedArray(() => Dog, { optional: true }) dogs?: Dog[];
}

const rex = { name: 'Rex' };

describe('a nested object', () => {
  it.each([[rex], ['{"name":"Rex"}'], [new Dog(rex)]])('is an instance, from %p', (sent) => {
    const { best, dogs } = Owner.parse({ best: sent, dogs: [rex] });
    expect([best, dogs]).toStrictEqual([new Dog(rex), [new Dog(rex)]]);
  });

  it.each([[1], ['Rex'], [true], ['{"name":'], [[rex]], [new Date()]])('is not %p', (best) => {
    expect(issues(new Owner({ best }))).toEqual(['best:not_an_object']);
  });

  it('is taken as it is if it is an instance, and is still validated', () => {
    const best = new (class extends Dog {})({});
    const owner = new Owner({ best });
    expect(owner.best).toBe(best);
    expect(issues(owner)).toEqual(['best.name:missing']);
  });

  it('shows its own part of the errors', () => {
    const owner = new Owner({ best: rex, dogs: [rex, {}, 1] });
    expect(issues(owner)).toEqual(['dogs.1.name:missing', 'dogs.2:not_an_object']);
    const other = new Owner({ best: rex, dogs: [rex, {}] });
    other.valid();
    expect([other.best, ...other.dogs!].map((dog) => listed(dog.errors))).toEqual([[], [], ['name:missing']]);
  });

  it("can be validated alone, which leaves its parent's other errors", () => {
    const owner = new Owner({ dogs: [{}] });
    owner.valid();
    owner.best.name = 'Rex';
    expect([owner.best.valid(), listed(owner.errors)]).toEqual([true, ['dogs.0.name:missing']]);
  });

  it('is reported where it lies now', () => {
    const owner = new Owner({ best: rex, dogs: [{}, rex] });
    owner.valid();
    owner.dogs!.reverse();
    expect(issues(owner)).toEqual(['dogs.1.name:missing']);
    const removed = owner.dogs!.pop()!;
    expect([issues(owner), issues(removed), listed(owner.errors)]).toEqual([[], ['name:missing'], []]);
  });

  it('is reported at each place that holds it', () => {
    const dog = new Dog({});
    expect(issues(new Owner({ best: dog, dogs: [dog] }))).toEqual(['best.name:missing', 'dogs.0.name:missing']);
  });

  it('may be held by two parents', () => {
    const best = new Dog({});
    const owners = [new Owner({ best }), new Owner({ best })];
    expect(owners.map((owner) => issues(owner))).toEqual([['best.name:missing'], ['best.name:missing']]);
  });

  it("keeps what its parent's method adds to it", () => {
    class Picky extends Owner {
      @ValidateMethod() check(): void {
        this.best.errors.add('name', 'taken');
        this.errors.add('dogs.0.name', 'exclusion');
      }
    }
    const owner = new Picky({ best: rex, dogs: [rex] });
    expect(issues(owner)).toEqual(['best.name:taken', 'dogs.0.name:exclusion']);
    expect(owner.dogs![0].errors.name).toEqual(['is reserved']);
  });

  it('may be of its own class, and a cycle ends at the depth limit', () => {
    const Node = define({ id: {}, next: { type: 'nested', class: () => Node, optional: true } });
    expect(issues(new Node({ id: 1, next: { id: 2, next: {} } }))).toEqual(['next.next.id:missing']);
    const cycle: any = { id: 1 };
    cycle.next = cycle;
    expect(issues(new Node(cycle))).toEqual([':too_deep']);
    const node = new Node({ id: 1 });
    node.next = node;
    expect(issues(node)).toEqual(['next:too_deep']);
  });

  it.each([
    [{ keys: 'snake_case' }, { keys: 'kebab-case' }, {}, { my_v: 'a' }, { 'my-v': 'a' }],
    [{ dateOrder: 'DMY' }, { dateOrder: 'MDY' }, { type: 'date' }, { myV: '3/4/2020' }, { myV: '4/3/2020' }],
    [{ trueWords: ['ja'] }, { trueWords: ['oui'] }, { type: 'boolean' }, { myV: 'ja' }, { myV: 'oui' }],
    [{ falseWords: ['nein'] }, { falseWords: ['non'] }, { type: 'boolean' }, { myV: 'nein' }, { myV: 'non' }],
    [
      { timeZone: 'Asia/Tokyo' },
      { timeZone: 'UTC' },
      { type: 'datetime' },
      { myV: '2020-01-01 09:00' },
      { myV: '2020-01-01 00:00' },
    ],
    [
      { numberFormat: { group: '.', decimal: ',' } },
      { numberFormat: { group: ',', decimal: '.' } },
      { type: 'float' },
      { myV: '1,500' },
      { myV: '1.500' },
    ],
  ])('follows its parent in %j, unless it sets %j', (parents, own, myV, inParents, inOwn) => {
    const Parent = define({ a: nestedList(define({ myV })), b: nested(define({ myV }, own)) }, parents);
    const { a, b } = Parent.parse({ a: [inParents], b: inOwn });
    expect(a[0].myV).toEqual(b.myV);
  });

  it('follows each of two parents, and neither when it is alone', () => {
    const Inner = define({ n: { type: 'integer' } });
    const [Strict, Loose] = [false, true].map((coerce) => define({ in: nested(Inner) }, { coerce }));
    const input = { in: { n: '1' } };
    expect([new Strict(input), new Loose(input), new Inner(input.in)].map((one) => one.valid())).toEqual([
      false,
      true,
      true,
    ]);
  });
});

describe('a class that a tag picks', () => {
  const Card = define({ last4: { length: 4 } });
  const Bank = define({ kind: {}, iban: {} });
  const Other = define({ note: { optional: true } });
  const tagged = { type: 'nested', by: 'kind', classes: { card: () => Card, bank: () => Bank, 1: () => Other } };
  const Order = define({ pay: tagged });

  it.each([
    [{ kind: 'card', last4: '4242' }, Card],
    [{ kind: 'bank', iban: 'X' }, Bank],
    [{ kind: 1 }, Other],
  ])('reads %j and writes it back', (pay, Class) => {
    const order = new Order({ pay }).assertValid();
    expect(order.pay).toBeInstanceOf(Class);
    expect([order.toJSON(), order.toObject()]).toEqual([{ pay }, { pay }]);
  });

  it.each([
    [undefined, 'pay.kind:missing'],
    [{ last4: '4242' }, 'pay.kind:missing'],
    [{ kind: '' }, 'pay.kind:missing'],
    [{ kind: 'cash' }, 'pay.kind:inclusion'],
    [{ kind: 'constructor' }, 'pay.kind:inclusion'],
    [{ kind: {} }, 'pay.kind:inclusion'],
    [{ kind: ['card', 'bank'] }, 'pay.kind:multiple_values'],
    [{ kind: 'card', last4: '1' }, 'pay.last4:wrong_length'],
  ])('refuses %j with %s', (pay, issue) => expect(issues(new Order({ pay }))).toEqual([issue]));

  it("does not take another class's keys", () => {
    expect(() => new Order({ pay: { kind: 'card', iban: 'X' } })).toThrow('pay.iban');
  });

  it.each([[{ kind: 'cash' }], [{}]])('falls to otherwise for %j', (pay) => {
    expect(define({ pay: { ...tagged, otherwise: () => Other } }).parse({ pay }).pay).toBeInstanceOf(Other);
  });

  it('is picked for each item', () => {
    const params = new (define({ pays: { type: 'array', of: tagged } }))({ pays: [{ kind: 'bank' }, { kind: 'x' }] });
    expect(issues(params)).toEqual(['pays.0.iban:missing', 'pays.1.kind:inclusion']);
  });
});

describe('allowDestroy', () => {
  const Form = define({ rows: nestedList({ id: { type: 'integer' }, name: {} }, { allowDestroy: true }) });

  it.each([
    [{ id: '1', name: '', _destroy: '1' }, { rows: [{ id: 1, _destroy: true }] }],
    [{ id: '1', name: 'a', _destroy: '0' }, { rows: [{ id: 1, name: 'a' }] }],
    [{ id: 'x', _destroy: true }, ['rows.0.id:not_a_number']],
    [{ id: 1, _destroy: 'maybe' }, ['rows.0._destroy:not_a_boolean']],
  ])('reads %j', (row, expected) => expect(outcome(new Form({ rows: [row] }))).toEqual(expected));

  it('is needed for _destroy', () => expect(() => new Owner({ dogs: [{ _destroy: 1 }] })).toThrow('_destroy'));
});
