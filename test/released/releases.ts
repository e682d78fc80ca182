// What each release was asked. A question is a project's name and a command line, which gets `--format json`.
import path from 'node:path';

export const BASELINE = 'roundtrip-baseline.json';

const FIRST = [
  'app: check',
  'app: check --no-hazards --include lazy,type',
  'app: check ui --fail-on error',
  'app: check src --fail-on error',
  'app: check ui/dialog.ts legacy --fail-on never --all',
  'app: check nowhere',
  'app: check --no-such-flag',
  'app: graph --include lazy,type',
  'app: scc',
  'app: girth src',
  'app: fix --dry-run',
  'app: fix',
  'app: baseline',
  'accepted: check',
  'accepted: check src --no-baseline',
  `accepted: check ui --baseline ${BASELINE}`,
  'outgrown: check',
  'outgrown: baseline --prune',
  'corrupt: check',
  'corrupt: baseline',
  'configured: check',
  'configured: check src --include load',
  'configured: check src --max-length 2',
  'misconfigured: check',
  'python: check',
  'python: graph --include type',
  'packages: check',
  'packages: graph --graph packages --include lazy',
  'graphs: check',
  'graphs: check roads.dot',
  'graphs: graph roads.dot',
  'graphs: cut roads.dot',
  'graphs: scc roads.dot --method cover',
  'graphs: girth roads.dot',
  'graphs: girth tree.edges --method exact',
  'graphs: girth pair.txt --input-format edgelist',
  'graphs: cover pair.txt --input-format edgelist --radius 5',
  'graphs: spanner roads.dot --stretch 2',
];

/** Its answer has changed on purpose, so it has a test of its own. */
export const NAMESAKE = 'namesake: untangle shapes';

const SECOND = [
  NAMESAKE,
  'layered: check --folders',
  'layered: cut --graph folders',
  'layered: graph --graph declarations',
  'layered: untangle',
  'layered: untangle shapes --apply --all --steps 1',
  'layered: baseline --folders',
  'layeredAccepted: check --folders',
  'layeredOutgrown: check',
  'branch: check',
  'branch: check parity --no-since',
  'branch: check --since nowhere',
  'polyglot: check',
  'polyglot: graph --graph namespaces',
  'partial: check',
  'tuned: check',
  'graphs: check roads.dot --weight none',
  'graphs: girth roads.dot --method factor-two',
];

/** By commit. `baseline` is the question whose baseline is kept, for later builds to read. */
export const RELEASES = {
  '230f251': { questions: FIRST, baseline: 'app: baseline' },
  '30088d4': { questions: [...FIRST, ...SECOND], baseline: 'layered: baseline --folders' },
};
export type Release = keyof typeof RELEASES;

export const sampleOf = (release: Release, name: string) => path.join(__dirname, 'samples', release, name);
