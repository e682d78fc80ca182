// Breaks each branch of the paper's algorithms in turn, and sees that a test fails.
// Usage: npm run check:branches [-- TEXT], for only the faults with that in their name.
import { main } from '../programs';
import { FAULTS } from './branch-faults';
import { checkFaults } from './faults';

const SUITES = ['branches', 'cover', 'girth', 'spanner'];

/** The suite of the file's own folder comes second, as it is the next likeliest to fail. */
const suitesFor = (file = SUITES[0]): string[] =>
  Array.from(new Set([SUITES[0], file.split('/')[0], ...SUITES]), (name) => `algorithms/${name}`);

main(() => checkFaults({ folder: 'server/src/algorithms', faults: FAULTS, suitesFor }, process.argv[2]));
