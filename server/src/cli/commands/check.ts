import { lazy } from '../../common/lazy';
import type { Command } from '../command';
import { FOLDERS_FLAG, WEIGHT_FLAG } from '../flags';
import { notice, print, UsageError } from '../terminal';

// A run that the cache can answer loads none of the analysis.
const analyseModule = lazy<typeof import('../check/analyse')>(() => require('../check/analyse'));
const outputModule = lazy<typeof import('../check/output')>(() => require('../check/output'));
const cachedModule = lazy<typeof import('../check/cached')>(() => require('../check/cached'));
const watchModule = lazy<typeof import('../check/watch')>(() => require('../check/watch'));
const appendModule = lazy<typeof import('../../workspace/writing/append')>(() =>
  require('../../workspace/writing/append'),
);

export const command: Command = {
  operands: 'PATH…',
  formats: ['sarif', 'github', 'gitlab', 'markdown'],
  flags: {
    'fail-on': {
      choices: ['error', 'warning', 'never'],
      help: 'Exit with 1 for a finding this grave (default warning)',
    },
    since: { value: 'REF', help: 'Report only what is new since HEAD left this git ref' },
    'no-since': { help: 'Set aside the ref that the settings give' },
    staged: { help: "Check the files as git's index has them, and report what is new since HEAD" },
    'max-length': { value: 'N', help: 'Report only cycles of at most N hops' },
    'no-hazards': { help: 'Do not look for cycles that crash at load' },
    ...FOLDERS_FLAG,
    baseline: { value: 'FILE', help: 'Use this file instead of the nearest roundtrip-baseline.json' },
    'no-baseline': { help: 'Report what the baseline accepts too' },
    all: { help: 'List every cycle that was found, not just the shortest few' },
    summary: { value: 'FILE', help: 'Also append to this file what --format markdown prints' },
    cache: { help: 'Keep what was worked out, so that the next run is quicker' },
    watch: { help: 'Go on running, and say what each change to the files does' },
    ...WEIGHT_FLAG,
  },
  run(args) {
    if (args.text('summary') === '') throw new UsageError('--summary needs a value.');
    // Steps rest on the bodies of functions, whose edits the cache takes to be harmless, and are too slow for each save.
    if ((args.has('summary') || args.format === 'markdown') && (args.has('cache') || args.has('watch')))
      throw new UsageError(
        'A summary in Markdown plans its steps afresh, so it does not go with --cache or --watch.',
      );
    if (args.has('watch')) return watchModule().watch(args);
    const output = args.has('cache')
      ? cachedModule().checkWithCache(args)
      : outputModule().outputOf(analyseModule().analyse(args), args);
    output.notices.forEach((line) => notice(line));
    print(output.text);
    if (output.summary) appendModule().appendReport(args.text('summary') as string, output.summary);
    return output.status;
  },
};
