// The lockfiles that are a TOML list of [[package]] tables: Cargo's, PDM's, Poetry's and uv's.
import type { EdgeKind } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import type { Data } from '../data/data';
import { parseToml } from '../data/toml';
import type { GraphReader } from '../graph-files/reading';
import { kindOfExtra, normalName } from '../packages/pyproject';
import { otherFormat } from '../refusal';
import { LockGraph } from './lock-graph';
import { allows } from './python-versions';

interface Locked {
  readonly name: string;
  readonly version?: string;
  readonly source: string;
  readonly vertex: number;
  readonly entry: Data;
}

const CARGO_KEYS = ['name', 'version', 'source', 'checksum', 'dependencies', 'replace'];

/** Cargo.lock does not say which dependencies are for development only. */
export const readCargoLock: GraphReader = (text, { isGuess }) => {
  const { graph, packages } = lockedPackages(text);
  const byName = groupBy(packages, ({ name }) => name);
  for (const { vertex, entry } of packages) {
    const foreign = entry.entries().find(({ name }) => !CARGO_KEYS.includes(name));
    if (foreign && isGuess) throw otherFormat('This kind of lockfile was not recognised', foreign.key);
    for (const item of entry.get('dependencies').items()) {
      // As much of "name version (source)" as it takes to tell the package apart.
      const [name, version, source = '()'] = item.require('a package name').split(' ');
      const candidates =
        byName.get(name)?.filter((each) => version === undefined || each.version === version) ?? [];
      const target = candidates.find((each) => `(${each.source.split('#')[0]})` === source) ?? candidates[0];
      if (target) graph.depend(vertex, target.vertex, item);
      else graph.lacks(name, item);
    }
  }
  return graph.finish();
};

export const readPoetryLock: GraphReader = (text) => {
  const { graph, packages } = lockedPackages(text);
  const byName = groupBy(packages, ({ name }) => normalName(name));
  for (const { vertex, entry } of packages) {
    for (const { name, key, value } of entry.get('dependencies').entries()) {
      const constraints = (value.type === 'array' ? value.items() : [value]).map(
        (each) => each.text ?? each.get('version').text ?? '*',
      );
      for (const target of allowed(byName.get(normalName(name)), constraints))
        if (target !== vertex) graph.depend(vertex, target, key);
    }
  }
  return graph.finish();
};

/** A package has one more entry for each set of extras, which depends on the plain one. */
export const readPdmLock: GraphReader = (text) => {
  const { graph, packages } = lockedPackages(text);
  const byName = groupBy(packages, ({ name }) => normalName(name));
  for (const { vertex, entry } of packages) {
    for (const item of entry.get('dependencies').items()) {
      const requirement = item.require('a requirement');
      // An editable package is written "-e file:///…#egg=name".
      const [, name = '', constraint = ''] =
        /(?:^-e .*egg=|^)([\w.-]+)(?:\[[^\]]*\])?([^;@]*)/.exec(requirement) ?? [];
      for (const target of allowed(byName.get(normalName(name)), [constraint]))
        if (target !== vertex) graph.depend(vertex, target, item);
    }
  }
  return graph.finish();
};

/** The vertices that a requirement may mean. One that is absent is for another platform, or an extra that nobody asked for. */
function allowed(candidates: readonly Locked[] = [], constraints: readonly string[]): number[] {
  const isOnly = candidates.every(({ vertex }) => vertex === candidates[0].vertex);
  return candidates
    .filter(({ version = '' }) => isOnly || constraints.some((each) => allows(each, version)))
    .map(({ vertex }) => vertex);
}

export const readUvLock: GraphReader = (text) => {
  const { graph, packages } = lockedPackages(text);
  const byName = groupBy(packages, ({ name }) => name);
  for (const { vertex, entry } of packages) {
    const lists: { value: Data; kind: EdgeKind }[] = [
      { value: entry.get('dependencies'), kind: 'load' },
      ...entry
        .get('optional-dependencies')
        .entries()
        .map(({ name, value }) => ({ value, kind: kindOfExtra(name) })),
      ...entry
        .get('dev-dependencies')
        .entries()
        .map(({ value }) => ({ value, kind: 'lazy' as const })),
    ];
    for (const { value, kind } of lists) {
      for (const item of value.items()) {
        const name = item.get('name').require('a "name"', item);
        const [version, source] = [item.get('version').text, sourceOf(item)];
        const target = byName
          .get(name)
          ?.find((each) => (!version || each.version === version) && (!source || each.source === source));
        if (!target) graph.lacks(name, item);
        // A package names itself to pull in its own extras.
        else if (target.vertex !== vertex) graph.depend(vertex, target.vertex, item.get('name'), kind);
      }
    }
  }
  return graph.finish();
};

function lockedPackages(text: string): { graph: LockGraph; packages: Locked[] } {
  const root = parseToml(text);
  if (!['package', 'version', 'metadata'].some((key) => root.get(key).exists)) {
    throw otherFormat('This is not a lockfile: it has no [[package]] tables');
  }
  const graph = new LockGraph(text);
  const packages = root
    .get('package')
    .items()
    .map((entry) => {
      const name = entry.get('name').require('a "name" for this package', entry);
      const [version, source] = [entry.get('version').text, sourceOf(entry)];
      const label = version ? `${name}@${version}` : name;
      // The source shows only where one version comes from two of them.
      const vertex = graph.vertex(source ? `${label} (${source})` : label);
      graph.label(vertex, label);
      return { name, version, source, vertex, entry };
    });
  return { graph, packages };
}

function sourceOf(entry: Data): string {
  const source = entry.get('source');
  return (
    source.text ??
    source
      .entries()
      .map(({ value }) => value.text)
      .join(' ')
  );
}
