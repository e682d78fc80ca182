// bun.lock, the text lockfile of Bun 1.2 and later.
import type { Data } from '../data/data';
import { parseJson } from '../data/json';
import type { GraphReader } from '../graph-files/reading';
import { NPM_SECTIONS } from '../packages/npm';
import { otherFormat, Refusal } from '../refusal';
import { LockGraph, splitDescriptor } from './lock-graph';

const MAX_KEY_LENGTH = 4096;
/** The last package in a key such as "a/@scope/b", which is the b that only a sees. */
const LAST_NAME = /(?:^|\/)(?:@[^/]*\/)?[^/]*$/;

export const readBunLock: GraphReader = (text) => {
  const root = parseJson(text);
  if (!root.get('lockfileVersion').exists || !root.get('workspaces').exists)
    throw otherFormat('This is not a Bun lockfile: it lacks "lockfileVersion" or "workspaces"');
  const graph = new LockGraph(text);
  const workspaces = root
    .get('workspaces')
    .entries()
    .map(({ name: folder, value }) => {
      const name = value.get('name').text ?? (folder || '.');
      return {
        folder,
        key: folder && name,
        vertex: graph.package(name, value.get('version').text),
        lists: value,
      };
    });
  const members = new Map(workspaces.map(({ folder, vertex }) => [`workspace:${folder}`, vertex]));
  const packages = root
    .get('packages')
    .entries()
    .map(({ name: key, key: place, value }) => {
      if (key.length > MAX_KEY_LENGTH)
        throw new Refusal("This entry's path is longer than any file system allows", place);
      const items = value.items();
      const descriptor = (items[0] ?? value).require('"name@version"');
      const [, version] = splitDescriptor(descriptor);
      const vertex = members.get(version === 'root:' ? 'workspace:' : version) ?? graph.package(descriptor);
      return { key, vertex, lists: items.find(({ type }) => type === 'object') };
    });
  const installed = new Map(packages.map(({ key, vertex }) => [key, vertex]));

  function find(from: string, name: string): number | undefined {
    for (let key = from; key !== ''; key = key.replace(LAST_NAME, ''))
      if (installed.has(`${key}/${name}`)) return installed.get(`${key}/${name}`);
    return installed.get(name);
  }

  function addDependencies(from: string, vertex: number, lists: Data): void {
    for (const [section, kind] of Object.entries(NPM_SECTIONS)) {
      for (const { name, key } of lists.get(section).entries()) {
        const to = find(from, name);
        if (to !== undefined) graph.depend(vertex, to, key, kind);
        else if (section === 'dependencies') graph.lacks(name, key);
      }
    }
  }
  for (const { key, vertex, lists } of [...workspaces, ...packages])
    if (lists) addDependencies(key, vertex, lists);
  return graph.finish();
};
