// `check` and the language server on real applications. It needs Linux and GNU time.
// ONLY=vue,umami chooses applications, RUNS=3 shortens the cold runs, and ROUNDTRIP_CLI names another build's cli.js.
import { main } from '../scripts/programs';
import { checkoutsFolder } from '../scripts/samples/repositories';
import { type Application, applicationsIn } from './check/applications';
import { coldCheck } from './check/cold';
import { cutsByGain } from './check/cuts';
import { growth } from './check/growth';
import { editingImports } from './check/imports';
import { languages } from './check/languages';
import { serverMemory, serverWork } from './check/server';
import { sinceCost } from './check/since';
import { untangling } from './check/untangle';
import { measure } from './report';

main(() => {
  const [written, ...chosen] = process.argv.slice(2);
  const checkouts = checkoutsFolder(written, 'npm run bench -- DIR [SECTION…]');
  let found: Application[] | undefined;
  const applications = (): Application[] =>
    (found ??= applicationsIn(checkouts, process.env.ONLY?.split(',')));
  return measure(chosen, {
    cold: () => coldCheck(applications()),
    since: () => sinceCost(applications()),
    untangle: () => untangling(applications()),
    cuts: () => cutsByGain(applications()),
    server: () => serverWork(applications()),
    memory: () => serverMemory(checkouts),
    imports: editingImports,
    growth,
    languages,
  });
});
