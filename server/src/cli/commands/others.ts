// The commands besides `check`. They are bundled apart from it, so that it starts sooner.
import { lazy } from '../../common/lazy';
import type { Command } from '../command';

export const hasStepsModule = lazy<typeof import('../steps/has-steps')>(() => require('../steps/has-steps'));
export const summaryModule = lazy<typeof import('../summary/summary')>(() => require('../summary/summary'));

export const OTHER_COMMANDS: Readonly<Record<string, () => { command: Command }>> = {
  why: lazy<typeof import('./why')>(() => require('./why')),
  graph: lazy<typeof import('./graph')>(() => require('./graph')),
  scc: lazy<typeof import('./scc')>(() => require('./scc')),
  girth: lazy<typeof import('./girth')>(() => require('./girth')),
  cover: lazy<typeof import('./cover')>(() => require('./cover')),
  spanner: lazy<typeof import('./spanner')>(() => require('./spanner')),
  cut: lazy<typeof import('./cut')>(() => require('./cut')),
  fix: lazy<typeof import('./fix')>(() => require('./fix')),
  untangle: lazy<typeof import('./untangle')>(() => require('./untangle')),
  hoist: lazy<typeof import('./hoist')>(() => require('./hoist')),
  undo: lazy<typeof import('./undo')>(() => require('./undo')),
  baseline: lazy<typeof import('./baseline')>(() => require('./baseline')),
  lsp: lazy<typeof import('./lsp')>(() => require('./lsp')),
};
