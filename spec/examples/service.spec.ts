import { Ledger } from '../../examples/service/ledger';
import { TransferMoney } from '../../examples/service/transfer-money';

const good = { payerId: '1', payeeId: '3', amount: '$25.50', reference: 'rent-1' };
let ledger: Ledger;

const run = (change = {}) => TransferMoney.run({ ...good, ...change }, { ledger, user: 'ada' });
const balances = () => Promise.all([1, 3].map(async (id) => (await ledger.account(id))!.cents));

beforeEach(async () => (ledger = await Ledger.open()));
afterEach(() => ledger.close());

describe('the example service', () => {
  it('moves money between the accounts that it looks up', async () => {
    expect([(await run()).toFixed(2), await balances()]).toEqual(['74.50', [7450, 5050]]);
  });

  it.each([
    [{ payerId: 9 }, 404, { payerId: ['was not found'] }],
    [{ payerId: 3, payeeId: 1 }, 404, { payerId: ['was not found'] }],
    [{ payeeId: 9, amount: 0 }, 400, { payeeId: ['was not found'], amount: ['must be greater than 0.00'] }],
    [{ payeeId: 'three' }, 400, { payeeId: ['is not a number'] }],
    [{ payeeId: 1 }, 400, { payeeId: ['must be another account'] }],
    [{ amount: '100.01' }, 400, { amount: ['must be less than or equal to 100.00'] }],
  ])('refuses %j with %d, and moves nothing', async (change, status, errors) => {
    const error = await run(change).catch((thrown) => thrown);
    expect([error.status, error.errors.asJSON(), await balances()]).toEqual([status, errors, [10000, 2500]]);
  });

  it('refuses a reference that was used', async () => {
    await run();
    await expect(run({ reference: ' Rent-1 ' })).rejects.toMatchObject({ param: 'reference', code: 'taken' });
  });

  it('does not overdraw an account by two transfers at once', async () => {
    const results = await Promise.allSettled(['a', 'b'].map((reference) => run({ reference, amount: 60 })));
    expect([results.map(({ status }) => status), await balances()]).toEqual([
      ['fulfilled', 'rejected'],
      [4000, 8500],
    ]);
  });
});
