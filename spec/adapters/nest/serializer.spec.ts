import 'reflect-metadata';
import { ClassSerializerInterceptor, Get, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import { IsDate } from 'class-validator';
import { DateParam, Decimal, DecimalParam, NestedArray, Param, Params, ParamsOptions } from 'simple-params';
import { startRoute, type OneRoute } from './app';

@ParamsOptions({ keys: 'snake_case' })
class Line extends Params {
  @DecimalParam({ scale: 2 }) unitPrice!: any;
  @Exclude({ toPlainOnly: true }) @Param({ optional: true }) secret?: string;
  @Expose({ groups: ['admin'] }) @DecimalParam({ optional: true }) cost?: any;
}

class Order extends Params {
  @Type(() => Date) @DateParam() day!: Date;
  @Param({ type: 'bigint', from: 'order-id' }) id!: bigint;
  @Param({ type: 'hash', of: 'decimal' }) taxes!: Record<string, any>;
  @NestedArray(() => Line) lines!: Line[];
  @Transform(({ value }) => `$${value.toFixed(1)}`, { toPlainOnly: true }) @DecimalParam() tip!: any;
  @Type(() => Date) @IsDate() at!: Date;

  @Expose() get doubled() {
    return this.lines[0].unitPrice.times(2).toNumber();
  }
}

class Page {
  @Exclude() cursor = 1;
  constructor(readonly items: unknown[]) {}
}

const line = () => Object.assign(Line.parse({ unit_price: 1.5, secret: 'x' }), { cost: new Decimal(1) });
const order = () =>
  Order.parse({
    day: '2024-03-01',
    'order-id': '9007199254740993',
    taxes: { vat: '0.25' },
    lines: [{ unit_price: 1.5, secret: 'x' }],
    tip: 2,
    at: '2024-03-01',
  });

async function serialized(value: unknown, decorators: MethodDecorator[] = [], route?: Partial<OneRoute>) {
  decorators.push(UseInterceptors(ClassSerializerInterceptor));
  const { send } = await startRoute({ route: Get(), args: [], decorators, reply: () => value, ...route });
  return (await send())[1];
}

it("writes our fields' JSON forms by field name, and follows class-transformer's decorators", async () => {
  expect(await serialized(order())).toEqual({
    day: '2024-03-01',
    id: '9007199254740993',
    taxes: { vat: '0.25' },
    lines: [{ unitPrice: '1.50' }],
    tip: '$2.0',
    at: '2024-03-01T00:00:00.000Z',
    doubled: 3,
  });
});

it.each([
  ['a list', [line()], [{ unitPrice: '1.50' }]],
  ['a plain object', { data: { line: line() } }, { data: { line: { unitPrice: '1.50' } } }],
  ['another class', new Page([line()]), { items: [{ unitPrice: '1.50' }] }],
])('finds an instance in %s', async (_, value, expected) => {
  expect(await serialized(value)).toEqual(expected);
});

it.each([
  ['groups', line(), { groups: ['admin'] }, { unitPrice: '1.50', cost: '1' }],
  ['a type, for an instance', line(), { type: Line }, { unitPrice: '1.50' }],
  ['a type, for the row of a database', { unitPrice: '1.50', secret: 'x' }, { type: Line }, { unitPrice: '1.50' }],
])('takes the option of %s', async (_, value, options, expected) => {
  expect(await serialized(value, [SerializeOptions(options)])).toEqual(expected);
});

it('leaves class-transformer as it is for other callers, and for an app without the module', async () => {
  const Day = Params.define({ day: { type: 'date' } });
  const day = Day.parse({ day: '2024-03-01' });
  expect(await serialized(day, [], { imports: [] })).toEqual({ day: '2024-03-01T00:00:00.000Z' });
  expect(await serialized(day)).toEqual({ day: '2024-03-01' });
  expect(instanceToPlain(day)).toEqual({ day: new Date('2024-03-01') });
});

it('leaves secret fields out', async () => {
  class Login extends Params {
    @Param() name!: string;
    @Param({ secret: true }) password!: string;
    @Transform(({ value }) => `${value}!`, { toPlainOnly: true }) @Param({ secret: true }) pin!: string;
  }
  const row = { name: 'Ada', password: 'hunter2', pin: '1' };
  expect(await serialized([Login.parse(row)])).toEqual([{ name: 'Ada' }]);
  expect(await serialized(row, [SerializeOptions({ type: Login })])).toEqual({ name: 'Ada' });
});
