import 'simple-params/matchers';
import { Params } from 'simple-params';
import { defineService } from 'simple-params/openapi';
import { failing, failureOf } from './failure';

const UserView = Params.define({ id: { type: 'integer' }, name: {} });
const service = defineService({
  method: 'POST',
  path: '/users',
  params: Params.define({ name: {} }),
  responses: { 200: [UserView], 201: UserView, 204: null },
});
const ada = { id: 1, name: 'Ada' };

describe('toMatchResponse', () => {
  it('takes the body that is declared for the status', () => {
    expect(ada).toMatchResponse(service, 201);
    expect([ada]).toMatchResponse(service, 200);
    expect(undefined).toMatchResponse(service, 204);
    expect(ada).not.toMatchResponse(service, 200);
  });

  it('lists every fault, and coerces nothing', async () => {
    expect(await failureOf(() => expect({ id: '1' }).toMatchResponse(service, 201))).toBe(
      [
        'expect(received).toMatchResponse(…, 201)',
        '',
        'Expected: a 201 response of POST /users',
        'Received: {"id": "1"}',
        '',
        '  Id is not a number',
        "  Name can't be blank",
      ].join('\n'),
    );
  });

  failing([
    ['an undeclared key', () => expect({ ...ada, password: 'x' }).toMatchResponse(service, 201), 'password is not'],
    ['an undeclared status', () => expect(ada).toMatchResponse(service, 418), '418 is not one of those declared'],
    ['a match under .not', () => expect(ada).not.toMatchResponse(service, 201), 'Expected: not a 201 response'],
    ['no service', () => expect(ada).not.toMatchResponse(UserView as never, 201), 'a result of defineService'],
    ['no status', () => expect(ada).not.toMatchResponse(service, '201' as never), 'The status must be a number'],
  ]);
});
