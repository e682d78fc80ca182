import { type PathConditionsMap, resolveExports, resolveImports } from 'resolve-pkg-maps';
import { type JsonObject, objectOr, parseJsonObject, stringsIn } from '../../../jsonc';
import type { FileTree, LinkerOptions } from '../../language';
import { derived } from '../../../derived';
import { accepts } from '../../../packages/version-range';
import { ancestorsOf, childOf, folderOf, resolvePath } from '../../../paths';

export interface Package {
  readonly folder: string;
  readonly manifest: JsonObject;
}

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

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

  private readonly seenFrom = derived((folder: string) =>
    derived((name: string): Package | undefined => {
      const holders = this.around(folder);
      const [version] = DEPENDENCY_FIELDS.flatMap((field) =>
        stringsIn(objectOr(holders[0]?.manifest[field])[name]),
      );
      const self = holders.find(({ manifest }) => manifest.name === name);
      if (self && (self.manifest.exports !== undefined || version === undefined)) return self;

      const link = ancestorsOf(folder)
        .map((each) => childOf(each, `node_modules/${name}`))
        .find((path) => this.tree.exists(path));
      const path = /^(?:file:|link:|portal:|workspace:(?=\.))(.+)/.exec(version ?? '')?.[1];
      // The tree has a folder under node_modules only where it is a link back into the workspace.
      const home = path ? this.tree.folder(resolvePath(folder, path)) : link && this.tree.folder(link);
      if (home) return this.at(home);
      if ((link && !version?.startsWith('workspace:')) || version?.startsWith('npm:')) return undefined;
      const member = ancestorsOf(folder)
        .map((root) => this.membersOf(root).get(name))
        .find(Boolean);
      const [own] = stringsIn(member?.manifest.version);
      return version === undefined || own === undefined || accepts(version, own) ? member : undefined;
    }),
  );

  private readonly membersOf = derived((root: string): Map<unknown, Package> => {
    const mayBeTop =
      this.at(root)?.manifest.workspaces !== undefined ||
      ['pnpm-workspace.yaml', 'lerna.json'].some((name) => this.tree.exists(childOf(root, name)));
    if (!mayBeTop) return new Map();
    const { Manifests } =
      require('../../../packages/ecosystem') as typeof import('../../../packages/ecosystem');
    const { memberFolders } =
      require('../../../packages/js-workspaces') as typeof import('../../../packages/js-workspaces');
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
