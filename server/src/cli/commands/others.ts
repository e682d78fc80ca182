// The commands besides `check`. They are bundled apart from it, so that it starts sooner.
import type { Command } from '../command';

// prettier-ignore
export const OTHER_COMMANDS: Readonly<Record<string, () => { command: Command }>> = {
  graph: () => require('./graph') as typeof import('./graph'),
  scc: () => require('./scc') as typeof import('./scc'),
  girth: () => require('./girth') as typeof import('./girth'),
  cover: () => require('./cover') as typeof import('./cover'),
  spanner: () => require('./spanner') as typeof import('./spanner'),
  cut: () => require('./cut') as typeof import('./cut'),
  fix: () => require('./fix') as typeof import('./fix'),
  untangle: () => require('./untangle') as typeof import('./untangle'),
  baseline: () => require('./baseline') as typeof import('./baseline'),
  lsp: () => require('./lsp') as typeof import('./lsp'),
};
