import 'simple-params/matchers';
import { intersectionOf, Params, unionOf } from 'simple-params';
import { z } from 'zod';
import { failing } from './failure';

const Text = Params.define({ text: { maxLength: 5 }, lang: { default: 'en', transform: 'downcase' } });
const Image = Params.define({ url: { format: 'url' }, width: { type: 'integer', optional: true } });
const [text, image] = [
  { type: 'nested', class: () => Text },
  { type: 'nested', class: () => Image },
] as const;

const Post = Params.define({
  at: { type: 'tuple', items: ['float', { type: 'array', of: 'date' }, text] },
  pair: { type: 'tuple', items: ['integer', text, image] },
  size: { type: 'union', branches: ['integer', 'boolean'], default: 1 },
  content: { type: 'union', branches: ['string', { type: 'array', of: text }] },
  cover: { type: 'union', branches: [text, image] },
  tags: { type: 'hash', of: text, keyRules: { maxLength: 3 } },
});

describe('a tuple', () => {
  it('is coerced, and judged whole', () => {
    expect(Post).toCoerceParam('at').into('tuple');
    expect(Post).not.toCoerceParam('at').into('array');
    expect(Post).not.toCoerceParam('size').into('tuple');
    expect(Post)
      .toHaveRequiredParameter('pair')
      .withAllowedValues([1, { text: 'a' }, { url: 'a.co' }])
      .withDisallowedValues([1], ['x', { text: 'a' }, { url: 'a.co' }]);
  });

  it('has paths by position, or through any item that has the field', () => {
    expect(Post).toHaveRequiredParameter('pair.1.text').withAllowedValues('a').withDisallowedValues('too long');
    expect(Post).toCoerceParam('pair.width').into('integer');
    expect(Post).toFormatParam('pair.1.lang').withValue('DE').into('de');
  });

  failing([
    ['the wrong item', () => expect(Post).toHaveRequiredParameter('pair.2.text'), 'has no field "text"'],
    ['an item with no class', () => expect(Post).toHaveRequiredParameter('pair.0.text'), 'holds no nested class'],
    ['an item past the end', () => expect(Post).toHaveRequiredParameter('pair.3.text'), 'holds no nested class'],
    ['a false claim', () => expect(Post).toHaveOptionalParameter('pair.text'), "pair.1.text can't be blank"],
  ]);
});

describe('a union', () => {
  it('is coerced into any of its branches', () => {
    expect(Post).toCoerceParam('size').into('union').into('integer').into('boolean');
    expect(Post).toCoerceParam('content').into('string').into('array');
    expect(Post)
      .toHaveOptionalParameter('size')
      .withDefault(1)
      .withAllowedValues('2', 'no')
      .withDisallowedValues('big', []);
  });

  it('nests where a branch does', () => {
    expect(Post).toHaveNestedArray('content');
    expect(Post).not.toHaveNestedParameter('content');
    expect(Post).toHaveNestedParameter('cover');
    expect(Post).not.toHaveNestedArray('size');
  });

  it('has paths through every branch that has the field, whichever the input alone would pick', () => {
    expect(Post).toHaveRequiredParameter('content.1.text').withAllowedValues('a').withDisallowedValues('too long');
    expect(Post).toHaveRequiredParameter('cover.url').withAllowedValues('a.co').withDisallowedValues('?');
    expect(Post).toHaveOptionalParameter('cover.width').withDisallowedValues('wide');
    expect(Post).toHaveOptionalParameter('cover.lang').withDefault('en');
  });

  const Loose = Params.define({ url: { optional: true }, note: { optional: true } });
  const Either = Params.define({ v: { type: 'union', branches: [image, { type: 'nested', class: () => Loose }] } });
  it('is narrowed by the keys that are given', () => {
    expect(Either)
      .toHaveRequiredParameter('v.url')
      .given({ v: { width: 1 } });
    expect(Either)
      .toHaveOptionalParameter('v.url')
      .given({ v: { note: 'a' } });
  });

  failing([
    ['a claim that one branch breaks', () => expect(Either).toHaveRequiredParameter('v.url'), 'v.url required'],
    ['a type of no branch', () => expect(Post).toCoerceParam('size').into('date'), 'the type integer or boolean'],
    ['a value of another branch', () => expect(Post).toCoerceParam('size').withValue('no').into('integer'), 'false'],
    ['a field of no branch', () => expect(Post).toCoerceParam('cover.ulr' as never), 'Did you mean "url"?'],
    [
      'a false claim',
      () => expect(Post).toHaveOptionalParameter('cover.url'),
      'cover.url accepted when it is left out',
    ],
  ]);
});

it('judges the keys of a hash, and the fields of an intersection', () => {
  expect(Post)
    .toHaveRequiredParameter('tags')
    .withAllowedValues({ abc: { text: 'a' } })
    .withDisallowedValues({ abcd: { text: 'a' } });
  expect(intersectionOf(Text, Image)).toCoerceParam('width').into('integer');
});

describe('a strict class', () => {
  const Strict = Params.define(
    {
      age: { type: 'integer', optional: true },
      name: {},
      at: { type: 'tuple', items: ['float', 'float'] },
      body: { type: 'union', branches: [text, image] },
      pay: { type: 'nested', by: 'v', classes: { 2: () => Params.define({ v: { type: 'integer' }, pan: {} }) } },
    },
    { strict: true },
  );

  it('is sent JSON, which it does not coerce', () => {
    for (const field of ['age', 'at', 'body', 'body.width'] as const) expect(Strict).not.toCoerceParam(field);
    expect(Strict).toHaveOptionalParameter('age').withAllowedValues(1).withDisallowedValues('1', null, '');
    expect(Strict).toHaveRequiredParameter('name').withAllowedValues('');
    expect(Strict).toHaveNestedParameter('pay');
    expect(Strict).toHaveRequiredParameter('pay.pan').withAllowedValues('4').withDisallowedValues(4);
    expect(Strict).toHaveOptionalParameter('body.width').withAllowedValues(1).withDisallowedValues('1');
  });

  failing([['a claim of coercion', () => expect(Strict).toCoerceParam('age').into('integer'), 'its class is strict']]);
});

describe('a unionOf', () => {
  const Block = unionOf({ by: 'type', classes: { text: () => Text, image: () => Image } });
  const Untagged = unionOf([() => Text, () => Image]);

  it('has the fields of all its classes, and its tag', () => {
    expect(Block).toHaveRequiredParameter('url').withAllowedValues('a.co').withDisallowedValues('?');
    expect(Block).toHaveRequiredParameter('type').withAllowedValues('text', 'image').withDisallowedValues('video');
    expect(Block).not.toHaveRequiredParameter('url').given({ type: 'text' });
    expect(Untagged).toHaveRequiredParameter('url');
    expect(Untagged).toHaveOptionalParameter('lang').withDefault('en');
  });

  it('gives instances whose input the matchers reuse', () => {
    const block = Block.parse({ type: 'image', url: 'a.co' });
    expect(block).toBeValid();
    expect(block).toCoerceParam('width').into('integer');
  });

  failing([['a field of no class', () => expect(Block).toCoerceParam('txet' as never), 'Did you mean "text"?']]);
});

describe('a Standard Schema', () => {
  const [count, name] = [z.coerce.number().min(1), z.string().refine(async (value) => value !== 'root')];
  const Order = Params.define({
    count: { type: count, example: '2' },
    to: { type: z.object({ city: z.string() }), optional: true },
  });
  const Login = Params.define({ name: { type: name, transform: (value) => value.trim() } });

  it('is a type, whose issues count at any depth', () => {
    expect(Order).toCoerceParam('count').into(count);
    expect(Order).not.toCoerceParam('count').withValue('2').into(z.coerce.number());
    expect(Order).toHaveOptionalParameter('to').withAllowedValues({ city: 'Oslo' }).withDisallowedValues({ city: 1 });
  });

  it('is awaited if it is async', async () => {
    await expect(Login).toHaveRequiredParameter('name').withAllowedValues('ada').withDisallowedValues('root');
    await expect(Login).toCoerceParam('name').withValue('ada').into(name);
    await expect(Login).toFormatParam('name').withValue(' ada ').into('ada');
    await expect(new Login({ name: 'root' })).toHaveErrors();
  });

  failing([['want of a sample', () => expect(Order).toCoerceParam('to'), 'no sample of the type zod schema']]);
});
