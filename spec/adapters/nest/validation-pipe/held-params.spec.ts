import 'reflect-metadata';
import { Type } from 'class-transformer';
import { ValidateNested } from 'class-validator';
import { Param, Params } from 'simple-params';
import { ValidationPipe } from 'simple-params/nest';

class User extends Params {
  @Param({ format: 'email' }) email!: string;
}

class Holder {
  @ValidateNested() @Type(() => User) user!: User;
}

const pipe = new ValidationPipe({ transform: true });
const read = (user: object) => pipe.transform({ user }, { type: 'body', metatype: Holder });

describe('a params class that a plain DTO holds', () => {
  // With `prototype`, the input goes to Nest's own code.
  it.each([{ errors: 1 }, { originalParams: 1 }, { valid: 1 }, { errors: 1, prototype: 1 }])(
    'keeps its members when %j is sent',
    async (extra) => {
      const { user } = await read({ email: 'a@example.com', ...extra });
      expect([user.valid(), { ...user }]).toEqual([true, { email: 'a@example.com' }]);
      await expect(read({ email: 'x', ...extra })).rejects.toMatchObject({
        response: { message: ['user.Email is invalid'] },
      });
    },
  );

  it.each([{}, { prototype: 1 }])('is refused if it has a field of the headers, beside %j', async (extra) => {
    class Row extends Params {
      @Param({ source: 'headers' }) tenant!: string;
    }
    class Batch {
      @ValidateNested({ each: true }) @Type(() => Row) rows!: Row[];
    }
    const sent = { rows: [{ tenant: 'theirs', ...extra }] };
    await expect(pipe.transform(sent, { type: 'body', metatype: Batch })).rejects.toThrow('Row.tenant: its source');
  });
});
