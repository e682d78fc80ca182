import type { Cents } from '@/lib/money';
import { Card } from './card';
import { Voucher } from './voucher';

/** A way to pay for an order. */
export abstract class PaymentMethod {
  abstract fee(amount: Cents): Cents;
}

export function methodFor(code: string): PaymentMethod {
  return code.startsWith('GIFT') ? new Voucher() : new Card();
}
