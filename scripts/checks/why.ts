// Holds `why` and the cuts by gain to oracles.
// Usage: npm run check:why -- CHECKOUT…, or npm run check:why -- --plants [COUNT [SEED [SUBJECT…]]].
import { bundle } from '../build/bundle';
import { main, userPath } from '../programs';
import { SUBJECTS } from './plants/subjects';
import { checkAddedImports } from './why/added-imports';
import { checkGains, checkPairs } from './why/pairs';

main(async () => {
  const operands = process.argv.slice(2);
  if (operands.length === 0) throw new Error('Name some checkouts, or --plants.');
  await bundle();
  const [first, count = '25', seed = '1', ...names] = operands;
  let faults = 0;
  for (const name of first !== '--plants' ? operands : names.length > 0 ? names : Object.keys(SUBJECTS)) {
    console.log(name);
    faults +=
      first === '--plants'
        ? checkAddedImports(name, Number(count), Number(seed))
        : checkPairs(userPath(name)) + checkGains(userPath(name));
  }
  return Number(faults > 0);
});
