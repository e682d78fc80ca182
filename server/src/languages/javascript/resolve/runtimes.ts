// What runs a package's code, as far as that decides which file an import means.
import { derived } from '../../../common/derived';
import { type FileTree, namesLike } from '../../../common/file-tree';
import { childOf } from '../../../common/paths';
import { objectOr, stringsIn } from '../../../readers/jsonc';
import type { DenoProjects } from './deno';
import { declaredRange, type Packages } from './packages';

/** The endings that are tried before a file's extension, in order. */
export type Suffixes = readonly string[];

export interface Runtime {
  readonly name: keyof typeof CONDITIONS;
  /** For `exports` and `imports`, besides `import` or `require`. */
  readonly conditions: readonly string[];
  /** For React Native: one for each platform. */
  readonly platforms?: readonly Suffixes[];
}

const CONDITIONS = {
  node: ['node', 'node-addons', 'module-sync'],
  deno: ['deno', 'node', 'module-sync'],
  bun: ['bun', 'node'],
  vite: ['module', 'browser', 'development'],
  metro: ['react-native'],
};

export const NO_SUFFIXES: Suffixes = [''];
export const WEB: Suffixes = ['.web', ''];
const PHONES: readonly Suffixes[] = [
  ['.ios', '.native', ''],
  ['.android', '.native', ''],
];
const PLATFORM = String.raw`(\.(ios|android|native|web))`;
export const PLATFORM_ENDING = new RegExp(String.raw`${PLATFORM}?\.\w+$`);
export const VARIANT_ENDING = new RegExp(String.raw`${PLATFORM}\.\w+$`);

export class Runtimes {
  constructor(
    private readonly tree: FileTree,
    private readonly packages: Packages,
    private readonly deno: DenoProjects,
  ) {}

  readonly of = derived((folder: string): Runtime => {
    const home = this.packages.around(folder)[0]?.folder ?? '';
    const denoHome = this.deno.around(folder)[0]?.folder;
    return denoHome !== undefined && denoHome.length >= home.length
      ? { name: 'deno', conditions: CONDITIONS.deno }
      : this.ofPackage(home || this.tree.root);
  });

  private readonly ofPackage = derived((home: string): Runtime => {
    const { tree } = this;
    const holders = this.packages.around(home);
    // A package.json without dependencies may only give a folder a name.
    const project = holders.find(
      ({ manifest }) => manifest.dependencies ?? manifest.peerDependencies ?? manifest.devDependencies,
    );
    const uses = (...names: string[]): boolean =>
      names.some((name) => declaredRange(project?.manifest, name) !== undefined);
    if (uses('react-native', 'expo'))
      return {
        name: 'metro',
        conditions: CONDITIONS.metro,
        platforms: uses('react-native-web') ? [...PHONES, WEB] : PHONES,
      };

    const scripts = stringsIn(Object.values(objectOr(holders[0]?.manifest.scripts))).join('\n');
    const has = (name: string): boolean => tree.file(childOf(home, name)) !== undefined;
    const isVite = has('index.html') && tree.list(home, namesLike(/^vite\.config\./)).length > 0;
    const isBun =
      has('bunfig.toml') ||
      /(^|\s)bun\s[^&;|\n]*\.[jt]sx?\b/.test(scripts) ||
      uses('@types/bun', 'bun-types');
    const name = isVite ? 'vite' : isBun ? 'bun' : 'node';
    const given = Array.from(
      scripts.matchAll(/(?:--conditions[= ]|\b(?:node|tsx) (?:\S+ ){0,5}?-C )([\w@/:.-]+)/g),
      ([, each]) => each,
    );
    return { name, conditions: [...given, ...CONDITIONS[name]] };
  });
}
