// package-lock.json and npm-shrinkwrap.json, versions 1 to 3.
import type { EdgeKind } from '../../common/edge';
import type { Data } from '../data/data';
import { parseJson } from '../data/json';
import type { FileGraph, GraphReader } from '../graph-files/reading';
import { NPM_SECTIONS } from '../packages/npm';
import { otherFormat, Refusal } from '../refusal';
import { LockGraph } from './lock-graph';

const MAX_PATH_LENGTH = 4096;

export const readNpmLock: GraphReader = (text) => npmLockGraph(parseJson(text), text);

export function npmLockGraph(root: Data, text: string): FileGraph {
  const version = root.get('lockfileVersion');
  if (![1, 2, 3].includes(Number(version.require('a "lockfileVersion"', root)))) {
    throw new Refusal('Only versions 1 to 3 of package-lock.json are read', version);
  }
  if (root.get('workspaces').exists) throw otherFormat('This is not a lockfile of npm, but of Bun');
  const graph = new LockGraph(text);
  const isFlat = root.get('packages').exists;
  const installed = isFlat
    ? new Map(
        root
          .get('packages')
          .entries()
          .map(({ name, value }) => [name, value]),
      )
    : flattened(root);
  const sections: [string, EdgeKind][] = isFlat ? Object.entries(NPM_SECTIONS) : [['requires', 'load']];

  const vertexAt = (path: string, entry: Data): number => {
    const folderName = /(?:@[^/]+\/)?[^/]*$/.exec(path.slice(-500))?.[0];
    const name = entry.get('name').text ?? (folderName || root.get('name').text) ?? '.';
    const version = entry.get('version').text;
    return version?.startsWith('npm:')
      ? graph.package(version.slice('npm:'.length))
      : graph.package(name, version);
  };

  /** As Node would: in the nearest node_modules, and through a link. */
  function find(from: string, name: string): number | undefined {
    for (let folder = from; ; folder = folder.slice(0, Math.max(0, folder.lastIndexOf('/')))) {
      const path = `${folder}${folder && '/'}node_modules/${name}`;
      const entry = installed.get(path);
      const real = entry?.get('link').text === 'true' ? (entry.get('resolved').text ?? '') : path;
      const target = entry && installed.get(real);
      if (entry || folder === '') return target && vertexAt(real, target);
    }
  }

  for (const [path, entry] of installed) {
    if (path.length > MAX_PATH_LENGTH)
      throw new Refusal("This entry's path is longer than any file system allows", entry);
    if (entry.get('link').text === 'true') continue;
    const from = vertexAt(path, entry);
    for (const [section, kind] of sections) {
      for (const { name, key } of entry.get(section).entries()) {
        const to = find(path, name);
        if (to !== undefined) graph.depend(from, to, key, kind);
        else if (section === 'dependencies') graph.lacks(name, key);
      }
    }
  }
  return graph.finish();
}

/** Version 1 nests its entries as the folders nest, and does not say what the project itself requires. */
function flattened(root: Data): Map<string, Data> {
  const installed = new Map([['', root]]);
  for (const [path, entry] of installed) {
    for (const { name, value } of entry.get('dependencies').entries()) {
      installed.set(`${path}${path && '/'}node_modules/${name}`, value);
    }
  }
  installed.delete('');
  return installed;
}
