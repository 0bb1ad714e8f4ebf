require('reflect-metadata');
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { IsOptional, IsString, ValidateIf } = require('class-validator');
const { Params } = require('simple-params');

const withRules = (...rules) => Params.define({ name: { rules } });

test('@IsOptional makes a field of ours optional, though 0.14.0 and 0.14.1 give it no name', () => {
  const Class = withRules(IsOptional(), IsString());
  assert.equal(new Class({}).valid(), true);
  assert.deepEqual(Class.jsonSchema().required ?? [], []);
});

test('@ValidateIf does not, even with the same condition', () => {
  const lookalike = (object, propertyName) => object[propertyName] !== null && object[propertyName] !== undefined;
  for (const condition of [() => false, lookalike]) {
    assert.equal(new (withRules(ValidateIf(condition), IsString()))({}).valid(), false);
  }
});

test('a migrated field with @IsOptional keeps its keywords, and is not required', () => {
  class Dto extends Params {}
  for (const decorator of [IsOptional(), IsString()]) decorator(Dto.prototype, 'name');
  const { properties, required = [] } = Dto.jsonSchema();
  assert.match(JSON.stringify(properties.name), /"string"/);
  assert.deepEqual(required, []);
});
