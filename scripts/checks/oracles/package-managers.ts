// Has each package manager lock one workspace, and compares our graph of the lockfile with its own listing.
import fs from 'node:fs';
import path from 'node:path';
import { CACHE } from '../../cache';
import { agrees, roundtripEdges, run } from './compare';

const TOOLS = path.join(CACHE, 'package-managers');
const RELEASES = ['pnpm8@npm:pnpm@8', 'pnpm9@npm:pnpm@9', 'yarn@1', '@yarnpkg/cli-dist@4'];
/** es5-ext and Babel have real cycles; the rest add peers, an alias and several versions of one package. */
const DEPENDENCIES = {
  'es5-ext': '0.10.64',
  '@babel/core': '7.24.0',
  express: '4.19.2',
  old: 'npm:semver@5.7.2',
};

type Pair = [from: string, to: string];
interface Listed {
  name?: string;
  from?: string;
  version?: string;
  path?: string;
  dependencies?: Record<string, Listed>;
  devDependencies?: Record<string, Listed>;
}

const tool =
  (script: string) =>
  (folder: string, ...args: string[]) =>
    run(folder, process.execPath, path.join(TOOLS, 'node_modules', script), ...args);

/** The edges of a tree as `npm ls` and `pnpm ls` print it. */
function treePairs(from: string, listed: Listed, nameOf: (key: string, child: Listed) => string): Pair[] {
  return Object.entries({ ...listed.devDependencies, ...listed.dependencies })
    .filter(([, child]) => child.version)
    .flatMap(([key, child]): Pair[] => [
      [from, nameOf(key, child)],
      ...treePairs(nameOf(key, child), child, nameOf),
    ]);
}

function npm(folder: string, version: number): Pair[] {
  run(
    folder,
    'npm',
    'install',
    '--package-lock-only',
    '--ignore-scripts',
    '--no-audit',
    `--lockfile-version=${version}`,
  );
  const tree = JSON.parse(
    run(folder, 'npm', 'ls', '--all', '--long', '--json', '--package-lock-only'),
  ) as Listed;
  const pairs = treePairs('top@1.0.0', tree, (key, child) => `${child.name ?? key}@${child.version}`);
  // Version 1 does not record what the project itself requires.
  return pairs.filter(([from]) => version > 1 || from !== 'top@1.0.0');
}

function pnpm(folder: string, release: string): Pair[] {
  const pnpm = tool(`${release}/bin/pnpm.cjs`);
  fs.writeFileSync(path.join(folder, 'pnpm-workspace.yaml'), 'packages: [member]\n');
  fs.writeFileSync(path.join(folder, '.npmrc'), 'link-workspace-packages=true\n');
  pnpm(
    folder,
    'install',
    '--ignore-scripts',
    '--no-frozen-lockfile',
    '--store-dir',
    path.join(TOOLS, 'store'),
  );
  const projects = JSON.parse(pnpm(folder, 'ls', '--recursive', '--depth', 'Infinity', '--json')) as Listed[];
  const importer = (listed: Listed): string => path.relative(folder, listed.path ?? '') || '.';
  const nameOf = (_: string, child: Listed): string =>
    child.version?.startsWith('link:') ? importer(child) : `${child.from}@${child.version}`;
  return projects.flatMap((project) => treePairs(importer(project), project, nameOf));
}

/** A line of `yarn list`: an installed "name@version", or the shadow "name@range" of one installed further up. */
interface YarnTree {
  name: string;
  shadow?: boolean;
  children?: YarnTree[];
}

function classicYarn(folder: string): Pair[] {
  const yarn = tool('yarn/bin/yarn.js');
  const registry = run(folder, 'npm', 'config', 'get', 'registry').trim();
  fs.writeFileSync(path.join(folder, '.yarnrc'), `registry "${registry}"\n`);
  yarn(folder, 'install', '--ignore-scripts', '--cache-folder', path.join(TOOLS, 'yarn-cache'));
  const listing = yarn(folder, 'list', '--json', '--no-progress').trim().split('\n').at(-1) ?? '';
  const packageOf = ({ name }: YarnTree): string => name.slice(0, name.indexOf('@', 1));
  const pairsBelow = (trees: YarnTree[], above: YarnTree[]): Pair[] => {
    const installed = trees.filter(({ shadow }) => !shadow);
    return installed.flatMap(({ name, children = [] }) => {
      const visible = [...children.filter(({ shadow }) => !shadow), ...installed, ...above];
      const found = children.map((child) => visible.find((each) => packageOf(each) === packageOf(child)));
      return [
        ...found.map((each): Pair => [name, `${each?.name}`]),
        ...pairsBelow(children, [...installed, ...above]),
      ];
    });
  };
  // The lockfile does not record the projects of the workspace.
  const { trees } = (JSON.parse(listing) as { data: { trees: YarnTree[] } }).data;
  return pairsBelow(trees, []).filter(([from]) => !from.startsWith('member@'));
}

function berryYarn(folder: string): Pair[] {
  const yarn = tool('@yarnpkg/cli-dist/bin/yarn.js');
  const registry = new URL(run(folder, 'npm', 'config', 'get', 'registry').trim());
  const settings = {
    npmRegistryServer: registry.href,
    unsafeHttpWhitelist: [registry.hostname],
    globalFolder: path.join(TOOLS, 'berry'),
    enableTelemetry: false,
    enableScripts: false,
    enableImmutableInstalls: false,
  };
  fs.writeFileSync(path.join(folder, '.yarnrc.yml'), JSON.stringify(settings));
  yarn(folder, 'install');
  const shown = (locator: string): string => locator.replace(/virtual:\w+#/, '').replace('@npm:', '@');
  return yarn(folder, 'info', '--all', '--recursive', '--json')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as { value: string; children: { Dependencies?: { locator: string }[] } })
    .flatMap(({ value, children }) =>
      (children.Dependencies ?? []).map(({ locator }): Pair => [shown(value), shown(locator)]),
    );
}

const MANAGERS: [title: string, lockfile: string, list: (folder: string) => Pair[]][] = [
  ['npm, lockfile v1', 'package-lock.json', (folder) => npm(folder, 1)],
  ['npm, lockfile v2', 'package-lock.json', (folder) => npm(folder, 2)],
  ['npm, lockfile v3', 'package-lock.json', (folder) => npm(folder, 3)],
  ['pnpm 8, lockfile v6', 'pnpm-lock.yaml', (folder) => pnpm(folder, 'pnpm8')],
  ['pnpm 9, lockfile v9', 'pnpm-lock.yaml', (folder) => pnpm(folder, 'pnpm9')],
  ['Yarn 1', 'yarn.lock', classicYarn],
  ['Yarn 4', 'yarn.lock', berryYarn],
];

export function checkLockfiles(scratch: string): boolean[] {
  if (!fs.existsSync(path.join(TOOLS, 'node_modules/yarn'))) {
    fs.mkdirSync(TOOLS, { recursive: true });
    run(TOOLS, 'npm', 'install', '--prefix', '.', '--ignore-scripts', '--no-audit', ...RELEASES);
  }
  return MANAGERS.map(([title, lockfile, list]) => {
    const folder = fs.mkdtempSync(path.join(scratch, 'workspace'));
    const write = (name: string, manifest: object): void =>
      fs.writeFileSync(
        path.join(folder, name),
        JSON.stringify({ version: '1.0.0', private: true, ...manifest }),
      );
    fs.mkdirSync(path.join(folder, 'member'));
    write('member/package.json', {
      name: 'member',
      dependencies: { debug: '3.2.7' },
      devDependencies: { ms: '2.1.1' },
    });
    // Version 1 is from before npm had workspaces.
    const workspace = title.endsWith('v1')
      ? {}
      : { workspaces: ['member'], devDependencies: { member: '1.0.0' } };
    write('package.json', { name: 'top', dependencies: DEPENDENCIES, ...workspace });
    const theirs = new Set(list(folder).map((pair) => pair.join(' > ')));
    return agrees(
      title,
      roundtripEdges(folder, lockfile).map(({ from, to }) => `${from} > ${to}`),
      [...theirs],
    );
  });
}
