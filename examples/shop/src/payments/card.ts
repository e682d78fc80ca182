import type { Cents } from '@/lib/money';
import { PaymentMethod } from './payments';

export class Card extends PaymentMethod {
  fee(amount: Cents): Cents {
    return Math.ceil(0.015 * amount);
  }
}
