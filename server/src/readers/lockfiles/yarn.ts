// yarn.lock: Yarn 1's own syntax, and the YAML of Yarn 2 and later.
import { groupBy } from '../../common/group-by';
import { parseYaml } from '../data/yaml';
import type { GraphReader } from '../graph-files/reading';
import { otherFormat, quote, type Range, Refusal } from '../refusal';
import { LockGraph, splitDescriptor } from './lock-graph';

interface Locked {
  /** The requests it answers, each "name@range". */
  readonly descriptors: readonly string[];
  readonly name: string;
  version?: string;
  readonly wanted: { name: string; range: string; key: Range }[];
}

const SECTIONS = ['dependencies', 'optionalDependencies'];

export const readYarnLock: GraphReader = (text) => {
  const entries = /^"?__metadata"?:/m.test(text) ? berryEntries(text) : classicEntries(text);
  const graph = new LockGraph(text);
  const requests = entries.flatMap(({ descriptors, name, version }) => {
    const vertex = graph.package(name, version);
    return descriptors.map((descriptor) => ({ descriptor, vertex }));
  });
  const byDescriptor = new Map(requests.map(({ descriptor, vertex }) => [descriptor, vertex]));
  const byName = groupBy(requests, ({ descriptor }) => splitDescriptor(descriptor)[0]);
  // A request that `resolutions` overrides is not among the descriptors.
  const onlyVersion = new Map(
    [...byName].map(([name, [first, ...rest]]) => [
      name,
      rest.every(({ vertex }) => vertex === first.vertex) ? first.vertex : undefined,
    ]),
  );

  for (const entry of entries) {
    const from = graph.package(entry.name, entry.version);
    for (const { name, range, key } of entry.wanted) {
      const to =
        byDescriptor.get(`${name}@${range}`) ??
        byDescriptor.get(`${name}@npm:${range}`) ??
        onlyVersion.get(name);
      if (to === undefined) graph.lacks(name, key);
      else graph.depend(from, to, key);
    }
  }
  return graph.finish();
};

function berryEntries(text: string): Locked[] {
  const entries = parseYaml(text)
    .entries()
    .filter(({ name }) => name !== '__metadata');
  return entries.map(({ name: descriptors, key, value }) => {
    const [name, reference] = splitDescriptor(value.get('resolution').require('a "resolution"', key));
    return {
      descriptors: descriptors.split(',').map((each) => each.trim()),
      name,
      version: reference.startsWith('workspace:') ? reference : value.get('version').text,
      wanted: value
        .get('dependencies')
        .entries()
        .map((each) => ({ ...each, range: each.value.require('a range', each.key) })),
    };
  });
}

const WORD = /"[^"]*"|[^\s",]+/g;
const unquoted = (word: string): string => (word.startsWith('"') ? word.slice(1, -1) : word);

function classicEntries(text: string): Locked[] {
  const entries: Locked[] = [];
  const heads: Range[] = [];
  let section = { name: '', indent: 0 };
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const content = line.trim();
    if (content === '' || content.startsWith('#')) continue;
    const indent = line.search(/\S/);
    const range = { start: index + indent, end: index + indent + content.length };
    const opens = content.endsWith(':');
    const written = (opens ? content.slice(0, -1) : content).match(WORD) ?? [];
    const words = written.map(unquoted);
    const entry = entries.at(-1);
    const isWellFormed =
      content.split('"').length % 2 === 1 &&
      (indent === 0 ? opens && words.length > 0 : words.length === (opens ? 1 : 2));

    if (!isWellFormed || (indent > 0 && !entry)) {
      if (!entry && !text.includes('yarn lockfile')) throw otherFormat('This is not a Yarn lockfile', range);
      // Old releases write several checksums on one line, without quotes.
      if (words[0] !== 'integrity')
        throw new Refusal(`Expected a package, a field or a dependency but found ${quote(content)}`, range);
    } else if (!entry || indent === 0) {
      const [name, wanted] = splitDescriptor(words[0]);
      const realName = wanted.startsWith('npm:') ? splitDescriptor(wanted.slice('npm:'.length))[0] : name;
      entries.push({ descriptors: words, name: realName, wanted: [] });
      heads.push(range);
      section = { name: '', indent: Infinity };
    } else if (indent <= section.indent) {
      section = { name: opens ? words[0] : '', indent };
      if (words[0] === 'version') entry.version = words[1];
    } else if (SECTIONS.includes(section.name) && !opens) {
      entry.wanted.push({
        name: words[0],
        range: words[1],
        key: { ...range, end: range.start + (written[0]?.length ?? 0) },
      });
    }
  }
  const unversioned = entries.findIndex(({ version }) => version === undefined);
  if (unversioned >= 0) throw new Refusal('This package has no version', heads[unversioned]);
  return entries;
}
