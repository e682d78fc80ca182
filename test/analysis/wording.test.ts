import assert from 'node:assert/strict';
import { numeral } from '../../server/src/analysis/findings/wording';

describe('a number in a message', () => {
  it('is grouped as Intl groups it, whole or not', () => {
    const { format } = new Intl.NumberFormat('en-US', { maximumFractionDigits: 10 });
    for (const value of [0, 999, 1000, 23_706, 11_911.5, 1_234_567.12345, 0.123456, 0.1 + 0.2, 1e15])
      assert.equal(numeral(value), format(value));
  });

  it('keeps its exponent if it is very small or large', () => {
    assert.deepEqual([1e-9, 1.2345e250].map(numeral), ['1e-9', '1.2345e+250']);
  });
});
