// Tries a good and a bad transfer. Run it with: npx tsx --tsconfig examples/tsconfig.json examples/service/main.ts
import { InvalidParamsError } from 'simple-params';
import { Ledger } from './ledger';
import { TransferMoney } from './transfer-money';

async function main(): Promise<void> {
  const ledger = await Ledger.open();
  for (const input of [
    { payerId: '1', payeeId: '3', amount: '$25.50', reference: 'rent-1' },
    { payerId: '1', payeeId: '9', amount: '500', reference: 'rent-1' },
  ]) {
    try {
      const left = await TransferMoney.run(input, { ledger, user: 'ada' });
      console.log(`Sent. ${left.toFixed(2)} is left.`);
    } catch (error) {
      if (!(error instanceof InvalidParamsError)) throw error;
      console.log(`Refused with ${error.status}:`, error.errors.asJSON());
    }
  }
  ledger.close();
}

void main();
