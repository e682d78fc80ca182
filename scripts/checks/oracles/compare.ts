// What the comparisons with other programs share.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { type Pair, tanglesOf } from './tangles';

export interface Edge {
  from: string;
  to: string;
  weight?: number;
  kind?: string;
  imports?: { file: string }[];
}

export const CLI = path.join(__dirname, '../../../dist/cli.js');
/** Debian's python3-* packages belong to the system's interpreter, which need not be first on PATH. */
export const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');

export const run = (cwd: string, program: string, ...args: string[]): string =>
  execFileSync(program, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: ['ignore', 'pipe', 'pipe'],
  });

/** Runs one of the Python scripts in this folder. */
export const python = (script: string, ...args: string[]): string => run(__dirname, PYTHON, script, ...args);

export function packageFolder(name: string): string {
  const find = `import importlib.util as u; s = u.find_spec("${name}"); print(s.submodule_search_locations[0] if s else "")`;
  const folder = run(__dirname, PYTHON, '-c', find).trim();
  if (!folder) throw new Error(`Please install ${name} for ${PYTHON} (on Debian: python3-${name})`);
  return folder;
}

export const roundtripJson = <Result>(cwd: string, ...args: string[]): Result =>
  JSON.parse(
    run(cwd, process.execPath, CLI, ...args, '--format', 'json', '--include', 'lazy,type'),
  ) as Result;

export const roundtripEdges = (cwd: string, ...args: string[]): Edge[] =>
  roundtripJson<{ edges: Edge[] }>(cwd, 'graph', ...args).edges;

/** With only the edges that count by default. */
export const roundtripGraph = (cwd: string, ...args: string[]): Edge[] =>
  (JSON.parse(run(cwd, process.execPath, CLI, 'graph', ...args, '--format', 'json')) as { edges: Edge[] })
    .edges;

export const roundtripPairs = (cwd: string, ...args: string[]): Pair[] =>
  roundtripGraph(cwd, ...args).map(({ from, to }) => [from, to]);

export const spelled = (lists: readonly (readonly string[])[]): string[] => [
  ...new Set(lists.map((list) => list.join(' '))),
];

/** Prints how near two sets of edges are. At most `tolerance` of them may be missed, and half a percent be extra. */
export function isClose(
  title: string,
  ours: readonly Pair[],
  theirs: readonly Pair[],
  tolerance = 0.01,
): boolean {
  const [found, expected] = [new Set(spelled(ours)), new Set(spelled(theirs))];
  const missed = [...expected].filter((edge) => !found.has(edge));
  const extra = [...found].filter((edge) => !expected.has(edge));
  const passes =
    expected.size > 0 && missed.length <= tolerance * expected.size && extra.length <= 0.005 * expected.size;
  console.log(
    `${passes ? 'ok  ' : 'FAIL'} ${title}: ${expected.size} edges, ${missed.length} missed, ${extra.length} extra`,
  );
  for (const edge of missed.slice(0, 10)) console.log(`       missed: ${edge}`);
  for (const edge of extra.slice(0, 10)) console.log(`       extra: ${edge}`);
  return passes;
}

/** Having none is a result too. */
export function haveSameTangles(title: string, ours: readonly Pair[], theirs: readonly Pair[]): boolean {
  const [found, expected] = [ours, theirs].map((pairs) => spelled(tanglesOf(pairs)));
  if (found.length + expected.length > 0) return agrees(`${title}, tangles`, found, expected);
  console.log(`ok   ${title}, tangles: none on either side`);
  return true;
}

/** Prints whether two lists hold the same items equally often. An empty oracle proves nothing, so it fails. */
export function agrees(title: string, ours: readonly string[], theirs: readonly string[]): boolean {
  const surplus = new Map<string, number>();
  for (const item of ours) surplus.set(item, (surplus.get(item) ?? 0) + 1);
  for (const item of theirs) surplus.set(item, (surplus.get(item) ?? 0) - 1);
  const differences = [...surplus].filter(([, count]) => count !== 0);
  const isSame = differences.length === 0 && theirs.length > 0;
  console.log(
    `${isSame ? 'ok  ' : 'FAIL'} ${title}: ${theirs.length} expected, ${differences.length} differ`,
  );
  for (const [item, count] of differences.slice(0, 10))
    console.log(`       only ${count > 0 ? 'ours' : 'theirs'}: ${item}`);
  return isSame;
}
