// Holds the graph-file and lockfile readers to the programs that own those formats.
// Usage: npm run check:formats [-- dot|networkx|lockfiles…]. Needs Graphviz, networkx, SciPy and the npm registry.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {
  agrees,
  type Edge,
  packageFolder,
  python,
  roundtripEdges,
  roundtripJson,
  run,
} from './oracles/compare';
import { checkLockfiles } from './oracles/package-managers';
import { findProgram, main, shell } from '../programs';

const describe = ({ from, to, weight }: Edge): string => `${from} > ${to} ${weight}`;

/** Random statements from the whole grammar, the same on every run. */
function grammarWorkout(strict: boolean): string {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const pick = (...choices: (() => string)[]): string => choices[below(choices.length)]();
  const id = (n = below(500)): string =>
    [`v${n}`, `"v${n}"`, `"v" + "${n}"`, `-${n}.5`, `"é \\"${n}\\\\"`, `é${n}`][below(6)];
  const node = (): string => id() + ['', '', ':p', ':"p":ne'][below(4)];
  const attributes = (): string =>
    ['', `[weight=${below(9)}]`, `[a=<<b>x</b>>; len="${below(9)}.5"][c=d,]`][below(3)];
  const end = (depth: number): string =>
    depth > 1 || below(5) > 0
      ? pick(node, node, () => `${node()}, ${node()}`)
      : `${['', 'subgraph', `SubGraph s${below(400)}`][below(3)]} { ${statements(below(3), depth + 1)} }`;
  const statement = (depth: number): string =>
    pick(
      () => `${end(depth)} -> ${end(depth)} ${attributes()}`,
      () => `${end(depth)}->${end(depth)} /* -> */ -> ${end(depth)} ${attributes()}`,
      () => `${node()} ${attributes()} // x -> y`,
      () =>
        pick(
          () => `edge [weight=${below(9)}]`,
          () => 'node [len=far]',
          () => 'rank = same',
        ),
    );
  const statements = (count: number, depth: number): string =>
    Array.from({ length: count }, () => `${statement(depth)}\n;`).join('');
  return `${strict ? 'strict ' : ''}digraph {\n${statements(1500, 0)}}\n`;
}

function checkDot(scratch: string): boolean[] {
  if (!findProgram('gvpr')) throw new Error('Please install Graphviz');
  const write = (name: string, text: string): void => fs.writeFileSync(path.join(scratch, name), text);
  write('grammar.dot', grammarWorkout(false));
  write('strict.dot', grammarWorkout(true));
  write('laid-out.dot', run(__dirname, 'dot', '-Tdot', '../../test/readers/samples/ferries.dot'));
  if (findProgram('apt-cache')) write('apt.dot', run(scratch, 'apt-cache', 'dotty', 'graphviz', 'python3'));

  const printEdges =
    'E { printf("%s\\t%s\\t%s\\t%s\\n", tail.name, head.name, aget($, "len"), aget($, "weight")) }';
  return fs.readdirSync(scratch).flatMap((file) => {
    const edges = run(scratch, 'gvpr', printEdges, file)
      .split('\n')
      .filter(Boolean)
      .map((line) => line.split('\t'));
    const theirs = edges.map(([from, to, len, weight]) =>
      describe({ from, to, weight: Number(len || weight || 1) }),
    );
    write('components', run(scratch, 'sccmap', '-d', file));
    const listMembers = 'N [$G.name == "cluster_*"] { printf("%s\\t", name) } END_G { printf("\\n") }';
    const components = run(scratch, 'gvpr', listMembers, 'components')
      .split('\n')
      .map((line) => line.split('\t').slice(0, -1));
    const shown = (lists: string[][]): string[] =>
      lists.filter(({ length }) => length > 1).map((list) => list.sort().join());
    const ours = roundtripJson<{ components: string[][] }>(scratch, 'scc', file).components;
    return [
      agrees(`${file}, edges against gvpr`, roundtripEdges(scratch, file).map(describe), theirs),
      agrees(`${file}, tangles against sccmap`, shown(ours), shown(components)),
    ];
  });
}

function checkNetworkx(scratch: string): boolean[] {
  ['networkx', 'scipy'].forEach(packageFolder);
  const written = JSON.parse(python('write_graphs.py', scratch)) as Record<string, Edge[]>;
  return Object.entries(written).map(([file, edges]) =>
    agrees(file, roundtripEdges(scratch, file).map(describe), edges.map(describe)),
  );
}

const CHECKS: Record<string, (scratch: string) => boolean[]> = {
  dot: checkDot,
  networkx: checkNetworkx,
  lockfiles: checkLockfiles,
};

main(() => {
  shell('npm run -s build');
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
  const results = names.flatMap((name) => {
    if (!(name in CHECKS)) throw new Error(`The checks are ${Object.keys(CHECKS).join(', ')}`);
    const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'roundtrip-formats-')));
    try {
      return CHECKS[name](scratch);
    } finally {
      fs.rmSync(scratch, { recursive: true });
    }
  });
  return results.every(Boolean) ? 0 : 1;
});
