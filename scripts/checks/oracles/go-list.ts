// Go's standard library and an application against `go list`, as they are and with cycles planted in the first.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Random } from '../../../server/src/graph/random';
import { checkJson } from '../../../test/support/cli';
import { scratchFolder } from '../../../test/support/workspace';
import { condaProgram } from '../../cache';
import { agrees, haveSameTangles, isClose, roundtripPairs, spelled } from './compare';
import { hopsFrom, type Pair } from './tangles';

const PLANTS = 10;
/** By the name of the planted file: the system that builds it, and what its package's name ends in. */
const FORMS = [
  { file: 'planted.go', system: 'linux', suffix: '' },
  { file: 'planted_windows.go', system: 'windows', suffix: '' },
  { file: 'planted_test.go', system: 'linux', suffix: '' },
  { file: 'planted_test.go', system: 'linux', suffix: '_test' },
];

/** Runs the go command for a port, without the network. */
export function go(cwd: string, args: readonly string[], port = 'linux/amd64'): string {
  const [GOOS, GOARCH] = port.split('/');
  // Go indexes files that are a few seconds old, and then lists none after the first with a bad constraint.
  const GODEBUG = 'goindex=0';
  const env = {
    ...process.env,
    GOOS,
    GOARCH,
    GODEBUG,
    CGO_ENABLED: '1',
    GOPROXY: 'off',
    GOTOOLCHAIN: 'local',
  };
  return execFileSync(condaProgram('go', 'go=1.26'), args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
}

/** A copy of the standard library and the commands. */
export function goSources(): string {
  const folder = path.join(scratchFolder(), 'src');
  fs.cpSync(path.join(go('.', ['env', 'GOROOT']).trim(), 'src'), folder, {
    recursive: true,
    dereference: true,
  });
  return folder;
}

function goList(
  system: string,
  folder = scratchFolder(),
  patterns = ['std', 'cmd'],
): { names: Map<string, string>; pairs: Pair[] } {
  const format = '{{.ImportPath}} {{.Name}} {{join .Imports " "}}';
  const listing = go(folder, ['list', '-e', '-pgo=off', '-f', format, ...patterns], `${system}/amd64`);
  const rows = listing
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' '));
  return {
    names: new Map(rows.map(([from, name]) => [from, name])),
    pairs: rows.flatMap(([from, , ...imports]) =>
      imports.filter((to) => to !== 'C').map((to): Pair => [from, to]),
    ),
  };
}

export function checkGo(): boolean[] {
  const folder = goSources();
  const { names, pairs } = goList('linux');
  const { tangles, unresolved, files } = checkJson(folder, '--include lazy');
  const cycles = tangles.filter(({ graph }) => graph === 'namespaces').length;
  console.log(
    `${cycles === 0 ? 'ok  ' : 'FAIL'} Go: ${cycles} tangles in ${files} files, ${unresolved.length} imports unresolved`,
  );
  // `go list std` leaves out the package that only documents the built-in names, and modules nested in these two.
  const ours = roundtripPairs(folder, '--graph', 'namespaces').filter(([from]) => names.has(from));
  return [
    cycles === 0,
    agrees('Go for linux/amd64', spelled(ours), spelled(pairs)),
    ...FORMS.map((form) => findsPlants(folder, form)),
  ];
}

/** Its dependencies need not be there. */
export function checkGoApplication(folder: string): boolean[] {
  const name = path.basename(folder);
  // It may ask for a later patch release of Go than there is.
  const moduleFile = path.join(scratchFolder(), 'go.mod');
  fs.writeFileSync(
    moduleFile,
    fs.readFileSync(path.join(folder, 'go.mod'), 'utf8').replace(/^(go 1\.\d+)\.\d+/m, '$1.0'),
  );
  fs.copyFileSync(path.join(folder, 'go.sum'), moduleFile.replace(/mod$/, 'sum'));
  const ownEdges = (system: string): { names: Map<string, string>; pairs: Pair[] } => {
    const { names, pairs } = goList(system, folder, [`-modfile=${moduleFile}`, './...']);
    return { names, pairs: pairs.filter(([, to]) => names.has(to)) };
  };
  const { names, pairs } = ownEdges('linux');
  const ours = roundtripPairs(folder, '--graph', 'namespaces').filter(([from]) => names.has(from));
  const ofAllBuilds = new Set(spelled(roundtripPairs(folder, '--graph', 'namespaces', '--include', 'lazy')));
  const elsewhere = spelled(['windows', 'darwin'].flatMap((system) => ownEdges(system).pairs));
  return [
    isClose(`${name} for linux/amd64`, ours, pairs),
    haveSameTangles(name, ours, pairs),
    agrees(
      `${name}, the edges for Windows and macOS`,
      elsewhere.filter((edge) => ofAllBuilds.has(edge)),
      elsewhere,
    ),
  ];
}

/** Makes a package import one that depends on it. That import must get its shortest cycle, unless an external test has it. */
function findsPlants(folder: string, { file, system, suffix }: (typeof FORMS)[number]): boolean {
  const { names, pairs } = goList(system);
  const hopsOf = hopsFrom(pairs);
  const random = new Random(1);
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  const isLibrary = (name: string): boolean => !/^cmd\/|vendor\//.test(name) && names.get(name) !== 'main';
  const [ours, theirs]: string[][] = [[], []];
  for (let plant = 0; plant < PLANTS; plant++) {
    const [user] = pick(pairs.filter((ends) => ends.every(isLibrary)));
    const [used, hops] = pick([...hopsOf(user)].filter(([name]) => isLibrary(name)));
    const planted = path.join(used, file);
    fs.writeFileSync(
      path.join(folder, planted),
      `package ${names.get(used)}${suffix}\n\nimport _ "${user}"\n`,
    );
    const { diagnostics, notices } = checkJson(folder, '--no-hazards');
    fs.rmSync(path.join(folder, planted));
    const found = diagnostics.find((each) => each.file === planted && each.severity === 'error');
    const anyError = diagnostics.some(({ severity }) => severity === 'error');
    ours.push(
      `${used} > ${user}: ${found?.cycle?.length ?? (anyError ? 'elsewhere' : 'none')}${notices.filter((line) => line.includes('build')).join()}`,
    );
    theirs.push(`${used} > ${user}: ${suffix ? 'none' : hops + 1}`);
  }
  return agrees(`Go, with ${file}${suffix && ' of an external test'}`, ours, theirs);
}
