import type { Cents } from '@/lib/money';
import { PaymentMethod } from './payments';

export class Voucher extends PaymentMethod {
  fee(): Cents {
    return 0;
  }
}
