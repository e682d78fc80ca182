import { derived } from '../../../common/derived';
import type { FileTree } from '../../../common/file-tree';
import { ancestorsOf, nameOf } from '../../../common/paths';
import { isJavaScriptSource } from '../dialect';
import { NO_SUFFIXES, type Suffixes } from './runtimes';

const TYPESCRIPT = ['.ts', '.tsx'];
const JAVASCRIPT = ['.js', '.jsx'];
const RARER = ['.mjs', '.cjs', '.mts', '.cts', '.vue', '.svelte', '.json', '.node'];
/** The sources that TypeScript compiles to each output extension. */
const SOURCES_OF: Record<string, string[] | undefined> = {
  '.js': ['.ts', '.tsx', '.jsx'],
  '.jsx': ['.tsx', '.ts'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};
const PLATFORMS = ['.native', '.ios', '.android', '.web'];
const EXTENSIONS = {
  typescript: [...TYPESCRIPT, ...JAVASCRIPT, ...RARER],
  javascript: [...JAVASCRIPT, ...TYPESCRIPT, ...RARER],
};

/** Whose habits decide between `a.ts` and `a.js` when both exist. */
export type Preference = keyof typeof EXTENSIONS;

export interface Habits {
  readonly preference: Preference;
  readonly suffixes: Suffixes;
}

const OUTPUT_FOLDER = /^(dist|build|out|\.(next|nuxt|output|svelte-kit))$|^dist[-_.]/;

type Lookup = (path: string) => string | undefined;

function firstFound(stem: string, endings: readonly string[], lookup: Lookup): string | undefined {
  for (const ending of endings) {
    const found = lookup(stem + ending);
    if (found) return found;
  }
  return undefined;
}

/** The file that `path` names when its extension is left off, or is that of the compiled output. */
function probeFile(
  path: string,
  preference: Preference,
  lookup: Lookup,
  exactly = lookup,
): string | undefined {
  const dot = path.lastIndexOf('.');
  const sources = SOURCES_OF[path.slice(dot)];
  const written = (): string | undefined =>
    isJavaScriptSource(path) ? (exactly(path) ?? lookup(path)) : undefined;
  const compiled = (): string | undefined => sources && firstFound(path.slice(0, dot), sources, lookup);
  const named = preference === 'typescript' ? (compiled() ?? written()) : (written() ?? compiled());
  return named ?? firstFound(path, EXTENSIONS[preference], lookup);
}

export class Prober {
  private readonly inTree: Lookup;

  constructor(
    private readonly tree: FileTree,
    /** The file that the package.json in a folder points to, if it has one. */
    private readonly mainOf: (folder: string) => string | undefined,
  ) {
    this.inTree = (path) => tree.file(path);
  }

  /** The file that would run for `path`. A trailing `/` asks for a folder. */
  code(path: string, { preference, suffixes }: Habits): string | undefined {
    return this.codeFor(suffixes)(preference)(path);
  }

  private readonly codeFor = derived((suffixes: Suffixes) => {
    const withSuffixes: Lookup = (path) => {
      const dot = path.lastIndexOf('.');
      return firstFound(path.slice(0, dot), suffixes, (stem) => this.tree.file(stem + path.slice(dot)));
    };
    const lookup = suffixes === NO_SUFFIXES ? this.inTree : withSuffixes;
    return derived((preference: Preference) =>
      derived((path: string): string | undefined => {
        const isFolder = path.endsWith('/');
        const file = isFolder ? undefined : probeFile(path, preference, lookup, this.inTree);
        const folder = file ? undefined : this.tree.folder(isFolder ? path.slice(0, -1) : path);
        return folder
          ? (this.mainOf(folder) ?? firstFound(`${folder}/index`, EXTENSIONS[preference], lookup))
          : file;
      }),
    );
  });

  file(path: string): string | undefined {
    return (
      probeFile(path, 'typescript', this.inTree) ??
      firstFound(`${path}/index`, EXTENSIONS.typescript, this.inTree)
    );
  }

  /** What `path` may mean when no code has its name: a React Native variant, a declaration file, an asset. */
  readonly substitute = derived((path: string): string | undefined => {
    // A stylesheet or the like is taken as it is named.
    const named = this.tree.file(path);
    if (named) return named;
    const stem = path.replace(/\/$|\.[cm]?js$/, '');
    const variant = (base: string): string | undefined =>
      firstFound(base, PLATFORMS, (each) => firstFound(each, EXTENSIONS.typescript, this.inTree));
    const declarations = ['.d.ts', '.d.mts', '.d.cts', '/index.d.ts'];
    return variant(stem) ?? variant(`${stem}/index`) ?? firstFound(stem, declarations, this.inTree);
  });

  /** What `path` names if that is there but is ignored or excluded. */
  hidden(path: string): string | undefined {
    const onDisk: Lookup = (each) => (this.tree.exists(each) ? each : undefined);
    const stem = path.replace(/\/$/, '');
    return (
      probeFile(stem, 'javascript', onDisk) ??
      firstFound(`${stem}/index`, EXTENSIONS.javascript, onDisk) ??
      (this.tree.folder(stem) ? undefined : onDisk(stem))
    );
  }

  /** Whether a path that leads nowhere is one that a build or a generator would make. */
  isUnbuilt(path: string, preference: Preference): boolean {
    const outermost = ancestorsOf(path).findLast((each) => !this.tree.exists(each)) ?? '';
    // Where all .js files are ignored, a slip in the name of a .ts file must not pass for one of them.
    const stem = path.replace(/\/$|\.[cm]?[jt]sx?$/, '');
    const endings = preference === 'typescript' ? ['.ts'] : ['.js', '.ts'];
    return (
      OUTPUT_FOLDER.test(nameOf(outermost)) || endings.some((ending) => this.tree.wouldIgnore(stem + ending))
    );
  }
}
