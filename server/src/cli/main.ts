import { version } from '../../../package.json';
import { lazy } from '../common/lazy';
import { Arguments, helpFor } from './command';
import { notice, print, progress, UsageError } from './terminal';

const checkModule = lazy<typeof import('./commands/check')>(() => require('./commands/check'));
const othersModule = lazy<typeof import('./commands/others')>(() => require('./commands/others'));

const COMMANDS: Record<string, string> = {
  check: 'Report the cycles in folders and files',
  why: 'Say why a file is on a cycle, or how FROM loads TO and whether it may import it',
  graph: 'Write the dependency graph',
  scc: 'List the tangles: the strongly connected components that hold a cycle',
  girth: 'Find the shortest cycle',
  cover: 'Cover the graph with balls of small roundtrip radius',
  spanner: 'Keep few edges, yet no roundtrip much longer',
  cut: 'List what to remove first, and the fewest edges whose removal leaves no cycle',
  fix: 'Rewrite the imports that are on a cycle for no good reason',
  untangle: 'Plan the moves and rewrites that take files off cycles, and carry them out',
  hoist: 'Tell the needed imports in functions from the leftovers, and move those to the top',
  undo: 'Restore the files of the last run that wrote here',
  baseline: "Record today's cycles, so that only new ones fail",
  lsp: 'Run the language server',
};

const OVERVIEW = [
  'Usage: roundtrip COMMAND [PATH] [flags]',
  '',
  ...Object.entries(COMMANDS).map(([name, summary]) => `  ${name.padEnd(10)}${summary}`),
  '',
  'PATH is a folder (default .), a file, or - for standard input.',
  '"roundtrip COMMAND --help" lists the flags. Exit status: 0 fine, 1 check failed, 2 bad usage or input.',
].join('\n');

async function main([name, ...rest]: string[]): Promise<number> {
  if (name === undefined)
    throw new UsageError('Give a command, as in "roundtrip check". See "roundtrip --help".');
  if (['--help', '-h', 'help', '--version', '-v'].includes(name)) {
    print(name.includes('v') ? version : OVERVIEW);
    return 0;
  }
  if (!Object.hasOwn(COMMANDS, name))
    throw new UsageError(`Unknown command "${name}". The commands are ${Object.keys(COMMANDS).join(', ')}.`);

  const { command } = name === 'check' ? checkModule() : othersModule().OTHER_COMMANDS[name]();
  const args = new Arguments(name, command, rest);
  if (!args.has('help')) return command.run(args);
  print(helpFor(name, COMMANDS[name], command));
  return 0;
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: Error) => {
    progress();
    notice(`roundtrip: ${error.message}`);
    if (process.env.ROUNDTRIP_DEBUG) console.error(error);
    process.exitCode = 2;
  },
);
