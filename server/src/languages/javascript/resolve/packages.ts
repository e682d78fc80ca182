import { type PathConditionsMap, resolveExports, resolveImports } from 'resolve-pkg-maps';
import { derived } from '../../../common/derived';
import type { FileTree } from '../../../common/file-tree';
import { lazy } from '../../../common/lazy';
import { ancestorsOf, childOf, folderOf, isInside } from '../../../common/paths';
import { type JsonObject, objectOr, parseJsonObject, stringsIn } from '../../../readers/jsonc';
import { packageFolderAt, sourceOfDependency } from '../../../readers/packages/npm-specifiers';
import { accepts } from '../../../readers/packages/version-range';
import type { LinkerOptions } from '../../language';

const ecosystemModule = lazy<typeof import('../../../readers/packages/ecosystem')>(() =>
  require('../../../readers/packages/ecosystem'),
);
const jsWorkspacesModule = lazy<typeof import('../../../readers/packages/js-workspaces')>(() =>
  require('../../../readers/packages/js-workspaces'),
);

export interface Package {
  readonly folder: string;
  readonly manifest: JsonObject;
}

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

export function declaredRange(manifest: JsonObject | undefined, name: string): string | undefined {
  for (const field of DEPENDENCY_FIELDS) {
    const range = objectOr(manifest?.[field])[name];
    if (typeof range === 'string') return range;
  }
  return undefined;
}

/** `@scope/name/a/b` as `@scope/name` and `a/b`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const [name] = /^(@[^/]*\/)?[^/]*/.exec(specifier) ?? [''];
  return [name, specifier.slice(name.length + 1)];
}

/** Whether a path leads into node_modules. The folder being analysed may lie there itself. */
export const isInstalled = (path: string, root: string): boolean =>
  `${path}/`.includes('/node_modules/', isInside(path, root) ? root.length : 0);

/** The workspace's own packages, as opposed to installed ones. */
export class Packages {
  constructor(
    private readonly tree: FileTree,
    private readonly options: LinkerOptions,
  ) {}

  readonly at = derived((folder: string): Package | undefined => {
    const file = childOf(folder, 'package.json');
    const text = this.tree.text(file);
    if (text === undefined) return undefined;
    const { value, problem } = parseJsonObject(text);
    if (problem) this.options.report(file, problem);
    return { folder, manifest: value };
  });

  /** The packages that hold a folder, innermost first. */
  readonly around = derived((folder: string): readonly Package[] => {
    const outer = folderOf(folder) === folder ? [] : this.around(folderOf(folder));
    const own = this.at(folder);
    return own ? [own, ...outer] : outer;
  });

  /** The package that `name` means to code in `folder`, unless it comes from a registry. */
  find(name: string, folder: string): Package | undefined {
    const [nearest] = this.around(folder);
    return this.seenFrom(nearest?.folder ?? folder)(name);
  }

  /** Where a package is installed for code in `folder`. */
  installed(name: string, folder: string): string | undefined {
    return this.storesAround(folder)
      .map((store) => childOf(store, name))
      .find((path) => this.tree.exists(path));
  }

  private readonly storesAround = derived((folder: string): string[] =>
    ancestorsOf(folder)
      .map((each) => childOf(each, 'node_modules'))
      .filter((store) => this.tree.exists(store)),
  );

  private readonly seenFrom = derived((folder: string) =>
    derived((name: string): Package | undefined => {
      const holders = this.around(folder);
      const version = declaredRange(holders[0]?.manifest, name);
      const self = holders.find(({ manifest }) => manifest.name === name);
      if (self && (self.manifest.exports !== undefined || version === undefined)) return self;

      const link = this.installed(name, folder);
      const source = sourceOfDependency(this.tree, folder, name, version ?? '*');
      // The tree has a folder under node_modules only where it is a link back into the workspace.
      const home = source?.path ?? (link && this.tree.folder(link));
      const found = home && packageFolderAt(this.tree, home, folder);
      if (found) return this.at(found);
      if (!source || source.path || (link && !source.isMember)) return undefined;
      const member = ancestorsOf(folder)
        .map((root) => this.membersOf(root).get(source.name))
        .find(Boolean);
      const [own] = stringsIn(member?.manifest.version);
      return own === undefined || accepts(source.range, own) ? member : undefined;
    }),
  );

  /** Whether a folder may list other packages as its members. */
  isWorkspaceTop(folder: string): boolean {
    return (
      this.at(folder)?.manifest.workspaces !== undefined ||
      ['pnpm-workspace.yaml', 'lerna.json', 'deno.json', 'deno.jsonc'].some((name) =>
        this.tree.exists(childOf(folder, name)),
      )
    );
  }

  private readonly membersOf = derived((root: string): Map<unknown, Package> => {
    if (!this.isWorkspaceTop(root)) return new Map();
    const { Manifests } = ecosystemModule();
    const { memberFolders } = jsWorkspacesModule();
    const members = memberFolders(new Manifests(this.tree), root).flatMap((folder) => this.at(folder) ?? []);
    return new Map(members.map((member) => [member.manifest.name, member]));
  });
}

/** What `exports` or `imports` maps a request to, under each set of conditions in turn. */
export function mappedTargets(map: unknown, request: string, conditionSets: readonly string[][]): string[] {
  const resolve = request.startsWith('#') ? resolveImports : resolveExports;
  return conditionSets.flatMap((conditions) => {
    try {
      return resolve(map as PathConditionsMap, request, conditions);
    } catch {
      return [];
    }
  });
}
