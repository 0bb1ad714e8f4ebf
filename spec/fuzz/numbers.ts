import assert from 'node:assert/strict';
import type { NumberFormat } from '../../src/types/numbers/number-text';
import { laws } from './laws';
import type { Target } from './target';

const pieces = [...".,-+eE$'’_x", 'e5', 'e-400', 'e999', '000', ',000', '.0', 'Infinity'];

function numberTarget(type: string, locale?: string, numberFormat?: NumberFormat): Target {
  const whole = type === 'integer' || type === 'bigint';
  const asText = type === 'decimal' || type === 'bigint';
  const writer = new Intl.NumberFormat(locale ?? 'en', { useGrouping: Boolean(locale), maximumFractionDigits: 20 });
  const point = numberFormat?.decimal ?? '.';

  // Whatever is read must be what Number makes of the text, once all but its digits, signs and point are gone.
  function judge(text: string, json: unknown): void {
    if (json === undefined) return assert.doesNotMatch(text, /^[+-]?\d{1,15}$/);
    const bare = text
      .normalize('NFKC')
      .replaceAll('\u2212', '-')
      .replaceAll('٣', '3')
      .replace(new RegExp(`[^\\de+${point}-]`, 'gi'), '')
      .replace(point, '.');
    assert.equal(Number(json) + 0, Number(bare) + 0);
  }

  return {
    name: `${type} ${locale ?? 'plain'}`,
    pieces,
    check: laws(type, { numberFormat }, judge),
    sample(random) {
      const digits = random.between(1, 9) + random.digits(random.between(0, asText ? 30 : 14));
      const fraction = whole ? '' : random.pick(['', `.${random.digits(random.between(0, 5))}${random.between(1, 9)}`]);
      const plain = random.pick(['', '-']) + digits + fraction;
      return [writer.format(plain as `${number}`), asText ? plain : Number(plain)];
    },
  };
}

const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

const price: Target = {
  ...numberTarget('decimal'),
  name: 'decimal price',
  sample(random) {
    const plain = `${random.pick(['', '-'])}${random.between(1, 1e9)}.${random.digits(1)}${random.between(1, 9)}`;
    return [dollars.format(plain as `${number}`), plain];
  },
};

/** The four number types, plain and as `Intl` writes them for several countries, and prices. */
export const numberTargets: Target[] = ['integer', 'bigint', 'float', 'decimal']
  .flatMap((type) => [
    numberTarget(type),
    numberTarget(type, 'de-DE', { group: '.', decimal: ',' }),
    numberTarget(type, 'fr-FR', { group: ' ', decimal: ',' }),
    numberTarget(type, 'de-CH', { group: "'", decimal: '.' }),
    numberTarget(type, 'en-IN', { group: ',', decimal: '.' }),
  ])
  .concat(price);
