// package.json, as npm, Yarn and pnpm link it.
import type { EdgeKind } from '../../common/edge';
import { memoize } from '../../common/memoize';
import { childOf, folderOf, nameOf, nearest } from '../../common/paths';
import { parseJson } from '../data/json';
import { isObject, objectOr, parseJsonObject } from '../jsonc';
import type { Range } from '../refusal';
import { type Dependency, type EcosystemReader, filesByName } from './ecosystem';
import { memberFolders } from './js-workspaces';
import { isTarball, packageFolderAt, sourceOfDependency } from './npm-specifiers';
import { accepts } from './version-range';

export const NPM_SECTIONS: Readonly<Record<string, EdgeKind>> = {
  dependencies: 'load',
  optionalDependencies: 'load',
  peerDependencies: 'load',
  devDependencies: 'lazy',
};

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly wanted: readonly { name: string; section: string; range: string }[];
  /** Where a dependency's name is written. */
  keyOf(section: string, name: string): Range;
}

export const readNpmPackages: EcosystemReader = (files, manifests) => {
  const packages = manifests.readAll(files, readManifest);
  const byName = filesByName(packages, ({ name }) => name);
  // By manifest: the top of its workspace. An inner workspace wins over one that holds it.
  const workspaceOf = new Map<string, string>();
  const roots = files.length > 1 ? [manifests.tree.root, ...files.map(folderOf)] : [];
  for (const root of [...new Set(roots)].sort()) {
    const members = memberFolders(manifests, root);
    const top = workspaceOf.get(childOf(root, 'package.json')) ?? root;
    if (members.length > 0)
      for (const each of [root, ...members]) workspaceOf.set(childOf(each, 'package.json'), top);
  }

  function resolve(
    file: string,
    written: string,
    writtenRange: string,
  ): Pick<Dependency, 'target'> | undefined {
    const { tree } = manifests;
    const source = sourceOfDependency(tree, folderOf(file), written, writtenRange);
    if (!source) return undefined;
    const { path, name, range, isMember } = source;
    if (path !== undefined) {
      const folder = packageFolderAt(tree, path, folderOf(file));
      const target = folder && tree.file(childOf(folder, 'package.json'));
      return target || !(tree.exists(path) || isTarball(path)) ? { target } : undefined;
    }
    const workspace = workspaceOf.get(file);
    const inWorkspace = (other: string): boolean => workspaceOf.get(other) === workspace;
    if (isMember) return { target: nearest(file, byName.get(name)?.filter(inWorkspace)) };
    // A package that names itself with a range means an earlier release.
    const target = workspace && byName.get(name)?.find((other) => other !== file && inWorkspace(other));
    return target && accepts(range, packages.get(target)?.version) ? { target } : undefined;
  }

  return [...packages].flatMap(([file, { name, wanted, keyOf }]) => {
    // A package.json with only a "type" marks a folder, not a package.
    if (name === undefined && wanted.length === 0) return [];
    const dependencies = wanted.flatMap(({ name, section, range }) => {
      const resolved = resolve(file, name, range);
      return resolved
        ? [
            {
              specifier: name,
              kind: NPM_SECTIONS[section],
              get range() {
                return keyOf(section, name);
              },
              ...resolved,
            },
          ]
        : [];
    });
    return [{ file, name: name ?? nameOf(folderOf(file)), dependencies }];
  });
};

/** Finding where things are written is slow, so it waits until a dependency is on a cycle or the manifest is at fault. */
function readManifest(text: string): Manifest {
  const { value, problem } = parseJsonObject(text);
  const keysIn = memoize(
    (section: string) =>
      new Map(
        parseJson(text)
          .get(section)
          .entries()
          .map(({ name, key }) => [name, key]),
      ),
  );
  const wanted = Object.keys(NPM_SECTIONS).flatMap((section) => {
    const listed = value[section] ?? {};
    // npm lets an empty list stand for no dependencies. Anything else is refused, with its place.
    if (problem || !(isObject(listed) || Array.isArray(listed))) keysIn(section);
    return Object.entries(objectOr(listed)).map(([name, range]) => ({
      name,
      section,
      range: textOf(range) ?? '',
    }));
  });
  const keyOf = (section: string, name: string): Range => keysIn(section).get(name) ?? { start: 0, end: 0 };
  return { name: textOf(value.name), version: textOf(value.version), wanted, keyOf };
}

const textOf = (value: unknown): string | undefined =>
  value === undefined || typeof value === 'object' ? undefined : String(value as string);
