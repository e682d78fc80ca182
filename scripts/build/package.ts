import { main } from '../programs';
import { buildVsix, VSIX } from './vsix';

main(async () => {
  await buildVsix();
  console.log(`Built ${VSIX}`);
});
