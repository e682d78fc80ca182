// The readers against networkx and pylint, their growth, and the largest files they are meant for.
// Usage: npm run bench:readers [-- networkx|growth|tangle|huge|pylint…]. Needs networkx, pylint and sympy.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CLI, packageFolder, PYTHON } from '../scripts/checks/oracles/compare';
import { findProgram } from '../scripts/programs';
import { Session } from '../test/support/session';
import { figure, runSections, Table } from './report';

type EdgeAt = (index: number) => [from: number, to: number];

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'roundtrip-bench-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));

const WRITERS: Record<string, { head: string; line(from: number, to: number): string; tail: string }> = {
  edgelist: { head: '', line: (from, to) => `${from} ${to}\n`, tail: '' },
  csv: { head: 'source,target,weight\n', line: (from, to) => `v${from},v${to},${(to % 9) + 1}\n`, tail: '' },
  dot: { head: 'digraph {\n', line: (from, to) => `  v${from} -> v${to};\n`, tail: '}\n' },
  graphml: {
    head: '<graphml><graph edgedefault="directed">\n',
    line: (from, to) => `  <edge source="v${from}" target="v${to}"/>\n`,
    tail: '</graph></graphml>\n',
  },
};

function write(name: string, count: number, edgeAt: EdgeAt): string {
  const { head, line, tail } = WRITERS[path.extname(name).slice(1)];
  const file = path.join(scratch, name);
  fs.writeFileSync(file, head);
  for (let first = 0; first < count; first += 100_000) {
    const lines = Array.from({ length: Math.min(100_000, count - first) }, (_, index) =>
      line(...edgeAt(first + index)),
    );
    fs.appendFileSync(file, lines.join(''));
  }
  fs.appendFileSync(file, tail);
  return file;
}

function randomBelow(): (limit: number) => number {
  let seed = 1;
  return (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
}

/** Four edges a vertex in random order, which is the worst for caches. */
function randomGraph(format: string, count: number): string {
  const below = randomBelow();
  const vertices = count / 4;
  return write(`random-${count}.${format}`, count, () => {
    const from = below(vertices);
    return [from, (from + 1 + below(vertices - 1)) % vertices];
  });
}

/** The best wall time of some whole-process runs, and the output of the last. */
function time(runs: number, program: string, args: string[], statuses = [0]) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, PYLINTHOME: scratch };
  let [seconds, stdout, stderr] = [Infinity, '', ''];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const result = spawnSync(program, args, { cwd: scratch, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    ({ stdout, stderr } = result);
    if (!statuses.includes(result.status ?? -1))
      throw new Error(`${program} ${args.join(' ')} failed: ${stderr}`);
  }
  return { seconds, stdout, stderr };
}

const roundtrip = (runs: number, ...args: string[]) => time(runs, process.execPath, [CLI, ...args], [0, 1]);
const shown = (seconds: number): string => `${figure(seconds)} s`;

function againstNetworkx(): void {
  packageFolder('networkx');
  const file = randomGraph('edgelist', 1_000_000);
  const ours = roundtrip(3, 'scc', file, '--format', 'json');
  const script = `import networkx as nx, sys
graph = nx.read_edgelist(sys.argv[1], create_using=nx.DiGraph, data=False)
print(max(map(len, nx.strongly_connected_components(graph))))`;
  const theirs = time(2, PYTHON, ['-c', script, file]);
  const largest = Math.max(...(JSON.parse(ours.stdout).components as string[][]).map(({ length }) => length));
  if (largest !== Number(theirs.stdout)) throw new Error('networkx found another largest component');
  const table = new Table('Reading and splitting into components', 'Whole processes. Target: 5×.', [
    'graph',
    '`scc`',
    'networkx',
    'speed-up',
  ]);
  const speedUp = table.target(theirs.seconds / ours.seconds, (ratio) => ratio >= 5);
  table.row('1M-edge list', shown(ours.seconds), shown(theirs.seconds), speedUp);
}

function growth(): void {
  const note = '`scc` less its start-up time, which would flatter the ratio. Target: at most 12×.';
  const table = new Table('Growth', note, ['format', '100k edges', '1M edges', 'ratio']);
  for (const format of Object.keys(WRITERS)) {
    const [startUp, small, large] = [8, 100_000, 1_000_000].map(
      (count) => roundtrip(3, 'scc', randomGraph(format, count), '--format', 'json').seconds,
    );
    const [before, after] = [small - startUp, large - startUp];
    table.row(
      format,
      shown(before),
      shown(after),
      table.target(after / before, (ratio) => ratio <= 12),
    );
  }
}

async function tangle(): Promise<void> {
  const [edges, tangled, vertices] = [350_000, 6000, 35_000];
  const below = randomBelow();
  // A ring with chords makes the tangle; every other edge leads to a lower number.
  const file = write('tangle.edgelist', edges, (index) => {
    if (index < tangled) return [index, (index + 1) % tangled];
    const from = index < 10 * tangled ? below(tangled) : tangled + below(vertices - tangled);
    return [from, from < tangled ? (from + 1 + below(tangled - 1)) % tangled : below(from)];
  });
  const check = roundtrip(2, 'check', file, '--format', 'json');
  if (JSON.parse(check.stdout).tangles[0].members.length !== tangled)
    throw new Error('The tangle was not found');

  const root = fs.mkdtempSync(path.join(scratch, 'editor'));
  fs.writeFileSync(path.join(root, 'a.py'), 'import b');
  fs.writeFileSync(path.join(root, 'b.py'), '');
  const session = await Session.start(root);
  const text = fs.readFileSync(file, 'utf8');
  const delays: number[] = [];
  // Each edit of the graph starts its analysis anew; meanwhile a cycle is typed into another file, and out again.
  for (let round = 0; round < 20; round++) {
    if (round % 4 === 0) session.type('tangle.edgelist', `# ${round}\n${text}`);
    const [start, closes] = [performance.now(), round % 2 === 0];
    session.type('b.py', closes ? 'import a' : '');
    while (session.diagnostics.has('b.py') !== closes) await new Promise((resolve) => setTimeout(resolve, 1));
    delays.push(performance.now() - start);
  }
  await session.settle();
  if (!session.diagnostics.has('tangle.edgelist'))
    throw new Error('The editor got no diagnostics for the graph');
  await session.stop();
  const table = new Table('350,000 edges with a 6,000-vertex tangle', 'Targets: 10 s and 500 ms.', [
    'what',
    'time',
  ]);
  table.row(
    '`check`',
    table.target(check.seconds, (seconds) => seconds < 10, ' s'),
  );
  table.row(
    'slowest diagnostic in another file while it is edited',
    table.target(Math.max(...delays), (ms) => ms < 500, ' ms'),
  );
}

function huge(): void {
  const file = randomGraph('edgelist', 10_000_000);
  const probe = path.join(scratch, 'peak-memory.cjs');
  fs.writeFileSync(
    probe,
    "process.on('exit', () => require('fs').writeSync(2, `\\npeak ${process.resourceUsage().maxRSS}`))",
  );
  const table = new Table('A 10M-edge list', 'Target: 1.5 GB.', ['command', 'time', 'peak memory']);
  for (const command of [['scc'], ['girth', '--method', 'multiplicative']]) {
    const { seconds, stderr } = time(1, process.execPath, [
      '--require',
      probe,
      CLI,
      ...command,
      file,
      '--format',
      'json',
    ]);
    const gigabytes = (Number(/peak (\d+)$/.exec(stderr)?.[1]) * 1024) / 1e9;
    table.row(
      `\`${command.join(' ')}\``,
      shown(seconds),
      table.target(gigabytes, (peak) => peak <= 1.5, ' GB'),
    );
  }
}

function againstPylint(): void {
  const pylint = findProgram('pylint');
  if (!pylint) throw new Error('Please install pylint');
  const sympy = packageFolder('sympy');
  const ours = roundtrip(3, 'check', sympy).seconds;
  // Status 8 says that it found cycles.
  const theirs = time(1, pylint, ['--disable=all', '--enable=cyclic-import', sympy], [8]).seconds;
  const table = new Table('Python', 'pylint runs only its cyclic-import check. Target: 30×.', [
    'package',
    '`check`',
    'pylint',
    'speed-up',
  ]);
  table.row(
    'sympy',
    shown(ours),
    shown(theirs),
    table.target(theirs / ours, (ratio) => ratio >= 30),
  );
}

runSections({ networkx: againstNetworkx, growth, tangle, huge, pylint: againstPylint });
