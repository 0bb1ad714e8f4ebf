require('reflect-metadata');
const assert = require('node:assert/strict');
const { test } = require('node:test');
const mappedTypes = require('@nestjs/mapped-types');
const transformer = require('class-transformer');
const validator = require('class-validator');
const { Params } = require('simple-params');
const { comparePipes } = require('./differential/compare.cjs');

const Theirs = require('@nestjs/common').ValidationPipe;
const Ours = require('simple-params/nest').ValidationPipe;

const User = Params.define({ email: { format: 'email' }, age: { type: 'integer', optional: true } });

test("ValidationPipe gives what this version of Nest's gives", async () => {
  const { accepted, refused } = await comparePipes({ Theirs, Ours, validator, transformer, mappedTypes }, 1, 200);
  assert.ok(accepted > 1000 && refused > 1000, `${accepted} inputs were accepted, and ${refused} refused`);
});

test("ValidationPipe knows this version's steps, so it does not fall back on Nest's code", async (context) => {
  class Dto {}
  validator.IsString()(Dto.prototype, 'name');
  const pipe = new Ours();
  await new Promise(setImmediate);
  const transform = context.mock.method(Theirs.prototype, 'transform');
  assert.deepEqual(await pipe.transform({ name: 'Ann' }, { type: 'body', metatype: Dto }), { name: 'Ann' });
  assert.equal(transform.mock.callCount(), 0);
});

test("ValidationPipe reads a params class, and refuses one in Nest's shape", async () => {
  const read = (input) => new Ours().transform(input, { type: 'body', metatype: User });
  assert.equal((await read({ email: 'ann@example.com', age: '3' })).age, 3);
  const response = { message: ['Email is invalid'], error: 'Bad Request', statusCode: 400 };
  await assert.rejects(read({ email: 'x' }), { response });
});

test('this version of class-validator judges a params instance', async () => {
  const Team = Params.define({ users: { type: 'array', of: { type: 'nested', class: () => User } } });
  const team = new Team({ users: [{ email: 'x' }] });
  for (const errors of [validator.validateSync(team), await validator.validate(team, { whitelist: true })]) {
    assert.deepEqual(errors[0].children[0].children[0].constraints, { invalid: 'Email is invalid' });
  }
  const Mapped = mappedTypes.PartialType(User);
  await assert.rejects(
    new Theirs().transform({ age: 1 }, { type: 'body', metatype: Mapped }),
    /cannot copy Params\.age/,
  );
});
