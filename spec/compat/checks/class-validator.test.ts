import 'reflect-metadata';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Exclude, Transform, Type } from 'class-transformer';
import { IsEmail, IsInt, IsOptional, IsString, Min, ValidateNested } from 'class-validator';
import { Params } from 'simple-params';

class Dog extends Params {
  @Type(() => Number) @IsInt() @Min(0) age!: number;
}

class Owner extends Params {
  @Transform(({ value }) => value.trim()) @IsEmail() email!: string;
  @IsOptional() @IsString() nick?: string;
  @Exclude({ toPlainOnly: true }) @IsString() password!: string;
  @ValidateNested() @Type(() => Dog) dog!: Dog;
}

const input = { email: ' ada@example.com ', password: 'secret', dog: { age: '3' } };

test('a migrated class transforms, nests and excludes', () => {
  assert.equal(JSON.stringify(Owner.parse(input)), '{"email":"ada@example.com","dog":{"age":3}}');
});

test('a migrated class refuses what its decorators refuse', () => {
  const owner = new Owner({ ...input, email: 'ada', dog: { age: '-1' } });
  assert.equal(owner.valid(), false);
  assert.deepEqual(Object.keys(owner.errors.asJSON()), ['email', 'dog']);
});

test('@IsOptional() makes a field optional', () => {
  const { required } = Owner.jsonSchema() as { required?: string[] };
  assert.deepEqual([required?.includes('email'), required?.includes('nick')], [true, false]);
});
