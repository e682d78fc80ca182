// The lists of files in a project's configurations. A new file has to be on the same ones as the file that it is split from.
import type { FileTree } from '../../../common/file-tree';
import { lazy } from '../../../common/lazy';
import { memoize, once } from '../../../common/memoize';
import { childOf, folderOf, isInside, nameOf, relativePath, resolvePath } from '../../../common/paths';
import { type JsonObject, objectOr, parseJsonObject, stringsIn } from '../../../readers/jsonc';
import { isSafeGlob } from '../../../readers/packages/glob';
import type { Package } from '../resolve/packages';
import type { Resolver } from '../resolve/resolver';
import { globPattern } from '../resolve/tsconfig';
import { EXTENSION } from './specifiers';

const picomatchModule = lazy<typeof import('picomatch')>(() => require('picomatch'));

/** By manifest: the keys that lead to each list. */
const IN_DENO = [['include'], ['exclude'], ['publish', 'include'], ['publish', 'exclude']];
const IN_MANIFESTS: Record<string, string[][]> = {
  'package.json': [['files'], ['sideEffects'], ['build', 'files']],
  'deno.json': IN_DENO,
  'deno.jsonc': IN_DENO,
  'jsr.json': IN_DENO,
};

const BUILT_ENDINGS = ['.js', '.mjs', '.cjs', '.d.ts'];

interface Entry {
  readonly written: string;
  /** It starts with `!`. */
  readonly isNegated: boolean;
  /** Absolute, without the `!`. */
  readonly path: string;
  matches(path: string): boolean;
}

export interface FileList {
  readonly file: string;
  readonly keys: readonly string[];
  readonly entries: readonly Entry[];
  /** The package whose built files it may name. */
  readonly owner?: Package;
}

/** An entry to write after the one at `index`. */
export interface Addition {
  readonly list: FileList;
  readonly index: number;
  readonly written: string;
}

/** The last entry that matches decides. */
const decidingIndex = ({ entries }: FileList, path: string): number =>
  entries.findLastIndex(({ matches }) => matches(path));
const holds = (list: FileList, path: string): boolean =>
  list.entries[decidingIndex(list, path)]?.isNegated === false;
const stemOf = (file: string): string => nameOf(file).replace(EXTENSION, '');

export class FileLists {
  constructor(
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {}

  /** The entries that put a new file on the lists of the `old` one, and on no others. Nothing if that cannot be done. */
  additionsFor(path: string, old: string): Addition[] | undefined {
    const additions: Addition[] = [];
    for (const list of this.listsFor(folderOf(old))) {
      const own = this.additionsTo(list, path, old);
      if (!own || (own.length > 0 && !this.isEditable(list.file))) return undefined;
      additions.push(...own);
    }
    return additions;
  }

  /** Whether two files of one folder are on the same lists. */
  treatAlike(one: string, other: string): boolean {
    const isOn = (list: FileList, file: string): boolean =>
      holds(list, file) ||
      this.packedLike(list, file).some((each) => this.isMadeFrom(list, each, file)) ||
      list.entries.some((entry) => !entry.isNegated && this.namesOutputOf(list, entry, file));
    return this.listsFor(folderOf(one)).every((list) => isOn(list, one) === isOn(list, other));
  }

  private additionsTo(list: FileList, path: string, old: string): Addition[] | undefined {
    // `dist/hub.js` and `dist/hub.d.ts` each get a counterpart.
    const additions = list.entries.flatMap((entry, index): Addition[] => {
      if (entry.path !== old && !this.namesOutputOf(list, entry, old)) return [];
      const name =
        nameOf(entry.path) === nameOf(old)
          ? nameOf(path)
          : stemOf(path) + nameOf(entry.path).slice(stemOf(old).length);
      const isSettled = holds(list, childOf(folderOf(entry.path), name)) !== entry.isNegated;
      return isSettled
        ? []
        : [{ list, index, written: entry.written.slice(0, -nameOf(entry.path).length) + name }];
    });
    if (additions.length > 0) return additions;
    if (holds(list, path) === holds(list, old)) return this.additionsForPublished(list, path, old);

    // A pattern tells the two apart, so the new file is named by itself, after the entry that decides for the old one.
    const index = decidingIndex(list, old);
    if (index < 0 || index < decidingIndex(list, path) || list.entries[index].written.includes('${'))
      return undefined;
    const [style] = /^!?(\.?\/)?/.exec(list.entries[index].written) ?? [''];
    return [{ list, index, written: style + relativePath(folderOf(list.file), path) }];
  }

  /** A `pad.*` for each folder into which the old file is published although no entry names it. */
  private additionsForPublished(list: FileList, path: string, old: string): Addition[] | undefined {
    const counterpartOf = (each: string): string =>
      childOf(folderOf(each), stemOf(path) + nameOf(each).slice(stemOf(old).length));
    const missing = this.packedLike(list, old).filter(
      (each) => !holds(list, counterpartOf(each)) && this.isMadeFrom(list, each, old),
    );
    if (missing.length > 0 && list.entries.length === 0) return undefined;
    return missing.map((each) => ({
      list,
      index: list.entries.length - 1,
      written: relativePath(folderOf(list.file), childOf(folderOf(each), `${stemOf(path)}.*`)),
    }));
  }

  /** The paths with a file's stem that npm packs by a pattern such as `dist/hub*`, or for being the `main` or a `bin`. */
  private packedLike(list: FileList, file: string): string[] {
    const { owner, keys, entries } = list;
    if (!owner || keys[0] !== 'files') return [];
    const { main, bin } = owner.manifest;
    const always = [main, bin, ...Object.values(objectOr(bin))].flatMap((field) => stringsIn(field));
    const matched = entries
      .filter(({ path }) => /[*?{]/.test(nameOf(path)))
      .flatMap(({ path }) => BUILT_ENDINGS.map((ending) => childOf(folderOf(path), stemOf(file) + ending)))
      .filter((each) => holds(list, each));
    return [...always.map((each) => resolvePath(owner.folder, each)), ...matched].filter((each) =>
      nameOf(each).startsWith(`${stemOf(file)}.`),
    );
  }

  private isMadeFrom({ owner }: FileList, path: string, source: string): boolean {
    return owner !== undefined && this.resolver.entries.at(owner, path) === source;
  }

  /** Whether an entry names what a file is built into, or the file itself with any extension. */
  private namesOutputOf({ owner }: FileList, { path }: Entry, file: string): boolean {
    if (!owner || !nameOf(path).startsWith(`${stemOf(file)}.`)) return false;
    return this.resolver.entries.at(owner, childOf(folderOf(path), stemOf(file))) === file;
  }

  private isEditable(file: string): boolean {
    const { tree } = this;
    return (
      isInside(file, tree.root) && tree.file(file) === file && !parseJsonObject(tree.text(file) ?? '').problem
    );
  }

  private readonly listsFor = memoize((folder: string): FileList[] => {
    const { packages, deno } = this.resolver;
    const homes = new Set([...packages.around(folder), ...deno.around(folder)].map((each) => each.folder));
    const mayReach = ({ path }: Entry): boolean => {
      const fixedPart = path.replace(/\/[^/]*[*?].*/, '');
      return isInside(folder, fixedPart) || folderOf(fixedPart) === folder;
    };
    return [
      ...this.inTsconfigs().filter(({ entries }) => entries.some(mayReach)),
      ...[...homes].flatMap(this.inManifests),
    ];
  });

  private readonly inTsconfigs = once((): FileList[] => {
    const lists = this.resolver.tsconfigs.all().flatMap((config) => config.lists());
    // Several configurations may inherit one list.
    const distinct = new Map(lists.map((list) => [JSON.stringify(list), list]));
    return Array.from(distinct.values(), ({ file, key, entries }) => ({
      file,
      keys: [key],
      entries: entries.map(({ written, path }) => {
        const pattern = once(() => globPattern([path]));
        return { written, path, isNegated: false, matches: (other: string) => pattern().test(other) };
      }),
    }));
  });

  private readonly inManifests = memoize((folder: string): FileList[] =>
    Object.entries(IN_MANIFESTS).flatMap(([name, lists]) => {
      const file = childOf(folder, name);
      const manifest = parseJsonObject(this.tree.text(file) ?? '{}').value;
      return lists.flatMap((keys) => {
        const value = keys.reduce((outer: unknown, key) => objectOr(outer)[key], manifest as JsonObject);
        if (!Array.isArray(value)) return [];
        const entries = stringsIn(value).map((written) =>
          manifestEntry(written, folder, keys[0] === 'sideEffects'),
        );
        return { file, keys, entries, owner: this.resolver.packages.at(folder) };
      });
    }),
  );
}

/** `isAnywhere`: an entry without a slash is a name in any folder. */
function manifestEntry(written: string, folder: string, isAnywhere: boolean): Entry {
  const bare = written.replace(/^!?(\.?\/)?/, '').replace(/\/$/, '') || '**';
  const glob = isAnywhere && !written.includes('/') ? `**/${bare}` : bare;
  const matcher = once(() => picomatchModule()([glob, `${glob}/**`], { dot: true }));
  return {
    written,
    isNegated: written.startsWith('!'),
    path: resolvePath(folder, bare),
    matches: (path) => isSafeGlob(glob) && matcher()(relativePath(folder, path)),
  };
}
