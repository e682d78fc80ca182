// deno.json: import maps, and the members of a workspace.
import { derived } from '../../../common/derived';
import type { FileTree } from '../../../common/file-tree';
import { lazy } from '../../../common/lazy';
import { childOf, folderOf, isInside, resolvePath } from '../../../common/paths';
import { type JsonObject, objectOr, parseJsonObject, stringsIn } from '../../../readers/jsonc';
import type { LinkerOptions } from '../../language';
import { type Alias, mostSpecificFirst, prefixAliases } from './alias';
import type { Package } from './packages';

const ecosystemModule = lazy<typeof import('../../../readers/packages/ecosystem')>(() =>
  require('../../../readers/packages/ecosystem'),
);
const jsWorkspacesModule = lazy<typeof import('../../../readers/packages/js-workspaces')>(() =>
  require('../../../readers/packages/js-workspaces'),
);

const NAMES = ['deno.json', 'deno.jsonc'];

export class DenoProjects {
  constructor(
    private readonly tree: FileTree,
    private readonly options: LinkerOptions,
  ) {}

  /** The configurations that hold a folder, innermost first. */
  readonly around = derived((folder: string): readonly Package[] => {
    const outer = folderOf(folder) === folder ? [] : this.around(folderOf(folder));
    const file = this.tree.file(childOf(folder, NAMES[0])) ?? this.tree.file(childOf(folder, NAMES[1]));
    return file ? [{ folder, manifest: this.read(file) }, ...outer] : outer;
  });

  readonly aliases = derived((folder: string): readonly Alias[] =>
    this.around(folder).flatMap((config) =>
      this.scopesOf(config).flatMap(({ scope, aliases }) => (isInside(folder, scope) ? aliases : [])),
    ),
  );

  /** The package of that name among the members of the workspace around `folder`. */
  member(name: string, folder: string): Package | undefined {
    return this.around(folder)
      .map((config) => (config.manifest.name === name ? config : this.membersOf(config).get(name)))
      .find(Boolean);
  }

  /** Narrowest first. */
  private readonly scopesOf = derived(
    ({ folder, manifest }: Package): { scope: string; aliases: Alias[] }[] => {
      const [file] = stringsIn(manifest.importMap).map((path) => resolvePath(folder, path));
      const [home, map] = file && !manifest.imports ? [folderOf(file), this.read(file)] : [folder, manifest];
      const aliasesIn = (imports: unknown): Alias[] =>
        mostSpecificFirst(
          Object.entries(objectOr(imports)).flatMap(([key, target]) =>
            prefixAliases(
              key,
              stringsIn(target).map((each) => (each.startsWith('.') ? resolvePath(home, each) : each)),
            ),
          ),
        );
      const scopes = Object.entries(objectOr(map.scopes))
        .map(([path, imports]) => ({ scope: resolvePath(home, path), aliases: aliasesIn(imports) }))
        .sort((a, b) => b.scope.length - a.scope.length);
      return [...scopes, { scope: folder, aliases: aliasesIn(map.imports) }];
    },
  );

  private readonly membersOf = derived(({ folder, manifest }: Package): Map<unknown, Package> => {
    if (manifest.workspace === undefined) return new Map();
    const { Manifests } = ecosystemModule();
    const { memberFolders } = jsWorkspacesModule();
    const members = memberFolders(new Manifests(this.tree), folder, NAMES).map(
      (each) => this.around(each)[0],
    );
    return new Map(members.map((member) => [member.manifest.name, member]));
  });

  private read(file: string): JsonObject {
    const { value, problem } = parseJsonObject(this.tree.text(file) ?? '{}');
    if (problem) this.options.report(file, problem);
    return value;
  }
}
