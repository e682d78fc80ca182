// `check` and the language server on real applications. It needs Linux and GNU time.
// ONLY=vue,umami chooses applications, RUNS=3 shortens the cold runs, and ROUNDTRIP_CLI names another build's cli.js.
import { main } from '../scripts/programs';
import { checkoutsFolder } from '../scripts/samples/repositories';
import { once } from '../server/src/common/memoize';
import { applicationsIn, pythonProjectsIn } from './check/applications';
import { cachedCheck } from './check/cached';
import { coldCheck } from './check/cold';
import { cutsByGain } from './check/cuts';
import { eslintRules } from './check/eslint';
import { growth } from './check/growth';
import { editingImports } from './check/imports';
import { languages } from './check/languages';
import { pythonHazards, pythonRewrites } from './check/python';
import { serverMemory, serverWork } from './check/server';
import { folderGrowth, planningGrowth } from './check/shape-growth';
import { sinceCost } from './check/since';
import { serverStalls } from './check/stalls';
import { untangling } from './check/untangle';
import { measure } from './report';

main(() => {
  const [written, ...chosen] = process.argv.slice(2);
  const checkouts = checkoutsFolder(written, 'npm run bench -- DIR [SECTION…]');
  const only = process.env.ONLY?.split(',');
  const applications = once(() => applicationsIn(checkouts, only));
  const pythonProjects = once(() => pythonProjectsIn(checkouts, only));
  return measure(chosen, {
    cold: () => coldCheck(applications()),
    cached: () => cachedCheck(applications(), pythonProjects()),
    python: () => pythonHazards(pythonProjects()),
    'python-rewrites': () => pythonRewrites(pythonProjects()),
    since: () => sinceCost(applications()),
    eslint: () => eslintRules(applications()),
    untangle: () => untangling(applications()),
    cuts: () => cutsByGain(applications()),
    server: () => serverWork(applications()),
    stalls: () => serverStalls(applications()),
    memory: () => serverMemory(checkouts),
    imports: editingImports,
    growth,
    planning: planningGrowth,
    folders: folderGrowth,
    languages,
  });
});
