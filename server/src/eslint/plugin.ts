// The ESLint plug-in, `roundtrip-cycles/eslint`.
import type { Linter, Rule } from 'eslint';
import { version } from '../../../package.json';
import { findingsRule } from './findings-rule';

const noCycle = findingsRule<{ maxLength: number }>({
  description: 'Forbid imports that lie on a cycle of modules',
  options: { maxLength: { type: 'integer', minimum: 1 } },
  needsHazards: false,
  marks: ({ code, on }, { maxLength = Infinity }, { graphs }) =>
    code === 'cycle' &&
    on !== undefined &&
    on.cycle.edges.length <= maxLength &&
    !graphs.some(({ allowed }) => allowed?.has(on.tangle)),
});

const noLoadCrash = findingsRule<{ loadOrder: boolean }>({
  description: 'Forbid reads that throw because a cycle of modules has not initialised them yet',
  options: { loadOrder: { type: 'boolean' } },
  needsHazards: true,
  marks: ({ code, severity }, { loadOrder }) =>
    code === 'load-crash' || (code === 'load-order' && loadOrder === true && severity !== 'hint'),
});

const recommended: Linter.Config = {
  name: 'roundtrip/recommended',
  rules: { 'roundtrip/no-cycle': 'error', 'roundtrip/no-load-crash': 'error' },
};

const plugin: {
  readonly meta: { name: string; namespace: string; version: string };
  readonly rules: Record<'no-cycle' | 'no-load-crash', Rule.RuleModule>;
  readonly configs: { recommended: Linter.Config };
} = {
  meta: { name: 'roundtrip', namespace: 'roundtrip', version },
  rules: { 'no-cycle': noCycle, 'no-load-crash': noLoadCrash },
  configs: { recommended },
};
recommended.plugins = { roundtrip: plugin };

// ESLint wants the same object from `require`, from a default import and in `recommended`.
export = plugin;
