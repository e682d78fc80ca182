import { formatMoney } from '@/lib/money';
import { methodFor } from '@/payments/payments';

console.log(`The fee is ${formatMoney(methodFor('4242').fee(4800))}`);
