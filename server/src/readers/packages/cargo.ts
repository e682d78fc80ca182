// Cargo.toml: https://doc.rust-lang.org/cargo/reference/specifying-dependencies.html
import type { EdgeKind } from '../../common/edge';
import { ancestorsOf, childOf, folderOf, resolvePath } from '../../common/paths';
import type { Data, Entry } from '../data/data';
import { parseToml } from '../data/toml';
import type { Dependency, EcosystemReader } from './ecosystem';

const SECTIONS: Readonly<Record<string, EdgeKind>> = {
  dependencies: 'load',
  'build-dependencies': 'load',
  build_dependencies: 'load',
  'dev-dependencies': 'lazy',
  dev_dependencies: 'lazy',
};

export const readCrates: EcosystemReader = (files, manifests) => {
  const crates = manifests.readAll(files, parseToml);

  function workspaceOf(file: string, crate: Data): { folder: string; manifest?: Data } {
    const named = crate.get('package', 'workspace').text;
    const folders = named ? [resolvePath(folderOf(file), named)] : ancestorsOf(folderOf(file));
    const folder = folders.find((each) => crates.get(childOf(each, 'Cargo.toml'))?.get('workspace').exists);
    return folder
      ? { folder, manifest: crates.get(childOf(folder, 'Cargo.toml')) }
      : { folder: folderOf(file), manifest: crate };
  }

  function dependenciesOf(file: string, crate: Data): Dependency[] {
    const workspace = workspaceOf(file, crate);
    const pathOf = ({ name, value }: Entry): string | undefined => {
      const inherits = value.get('workspace').text === 'true';
      const source = inherits ? workspace.manifest?.get('workspace', 'dependencies', name) : value;
      const path = source?.get('path').text;
      if (path !== undefined) return resolvePath(inherits ? workspace.folder : folderOf(file), path);
      const registry = source?.get('git').text ?? source?.get('registry').text ?? 'crates-io';
      const patch = workspace.manifest?.get(
        'patch',
        registry,
        source?.get('package').text ?? name,
        'path',
      ).text;
      return patch && resolvePath(workspace.folder, patch);
    };
    const tables = [
      crate,
      ...crate
        .get('target')
        .entries()
        .map(({ value }) => value),
    ];
    const sections = tables.flatMap((table) =>
      Object.entries(SECTIONS).map(([name, kind]) => ({ section: table.get(name), kind })),
    );
    return sections.flatMap(({ section, kind }) =>
      section.entries().flatMap((entry) => {
        const folder = pathOf(entry);
        const target = folder && manifests.tree.file(childOf(folder, 'Cargo.toml'));
        if (!folder || (!target && manifests.tree.exists(folder))) return [];
        return [{ specifier: entry.name, kind, range: entry.key, target }];
      }),
    );
  }

  return [...crates].flatMap(([file, crate]) => {
    const name = crate.get('package', 'name').text;
    const dependencies =
      name === undefined ? undefined : manifests.read(file, () => dependenciesOf(file, crate));
    return name !== undefined && dependencies ? [{ file, name, dependencies }] : [];
  });
};
