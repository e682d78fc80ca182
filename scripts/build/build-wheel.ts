import fs from 'node:fs';
import { main } from '../programs';
import { bundle } from './bundle';
import { packWheel, WHEEL } from './wheel';

main(async () => {
  await bundle();
  fs.writeFileSync(WHEEL, await packWheel());
  console.log(`Built ${WHEEL}`);
});
