// pyproject.toml: the standard tables, and those of uv, Poetry and PDM.
import type { EdgeKind } from '../../common/edge';
import { ancestorsOf, childOf, folderOf, resolvePath, nearest } from '../../common/paths';
import type { Data } from '../data/data';
import { parseToml } from '../data/toml';
import type { Range } from '../refusal';
import { type Dependency, type EcosystemReader, filesByName } from './ecosystem';

interface Requirement {
  readonly name: string;
  readonly kind: EdgeKind;
  readonly range: Range;
  /** A table that may say where the package comes from. */
  readonly source?: Data;
  readonly isRemote?: boolean;
}

/** The extras that by custom hold what only a project's own developers need. */
const DEVELOPMENT_EXTRA = /^(?:dev|devel|develop|development|tests?|testing|docs?|lint|linting|typing)$/i;

/** Names that differ only in case and punctuation are one name (PEP 503). */
export const normalName = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, '-');
export const kindOfExtra = (extra: string): EdgeKind => (DEVELOPMENT_EXTRA.test(extra) ? 'lazy' : 'load');

const nameOfProject = (project: Data): string | undefined =>
  project.get('project', 'name').text ?? project.get('tool', 'poetry', 'name').text;

export const readPythonProjects: EcosystemReader = (files, manifests) => {
  const projects = manifests.readAll(files, parseToml);
  const byName = filesByName(projects, (project) => normalName(nameOfProject(project) ?? ''));

  /** A member of a uv workspace inherits the sources of its root. */
  function uvSource(file: string, name: string): { folder: string; source: Data } | undefined {
    for (const folder of ancestorsOf(folderOf(file))) {
      const uv = projects.get(childOf(folder, 'pyproject.toml'))?.get('tool', 'uv');
      if (!uv || (folder !== folderOf(file) && !uv.get('workspace').exists)) continue;
      const entry = uv
        .get('sources')
        .entries()
        .find((each) => normalName(each.name) === name);
      if (entry) return { folder, source: entry.value };
    }
    return undefined;
  }

  function resolve(file: string, requirement: Requirement): Dependency[] {
    const name = normalName(requirement.name);
    const { folder, source } = uvSource(file, name) ?? { folder: folderOf(file), source: requirement.source };
    const sources = source?.type === 'array' ? source.items() : source ? [source] : [];
    const setting = (key: string): string | undefined =>
      sources.map((each) => each.get(key).text).find(Boolean);
    const path = setting('path');
    const isLocal = path !== undefined || setting('workspace') === 'true';
    if (!isLocal && (requirement.isRemote || ['git', 'url', 'index', 'source'].some(setting))) return [];

    const place = path === undefined ? undefined : resolvePath(folder, path);
    const target = place
      ? manifests.tree.file(childOf(place, 'pyproject.toml'))
      : nearest(file, byName.get(name));
    // A project names itself to pull in its own extras.
    if (target === file || (!target && (!isLocal || (place && manifests.tree.exists(place))))) return [];
    return [{ specifier: requirement.name, kind: requirement.kind, range: requirement.range, target }];
  }

  return [...projects].flatMap(([file, project]) => {
    const name = nameOfProject(project);
    const dependencies = manifests.read(file, () =>
      requirementsOf(project).flatMap((each) => resolve(file, each)),
    );
    return name !== undefined && dependencies ? [{ file, name, dependencies }] : [];
  });
};

function requirementsOf(project: Data): Requirement[] {
  const groups = (...path: [string, ...string[]]): Data[] =>
    project
      .get(...path)
      .entries()
      .map(({ value }) => value);
  const extras = project.get('project', 'optional-dependencies').entries();
  const poetry = project.get('tool', 'poetry');
  return [
    ...listed(project.get('project', 'dependencies'), 'load'),
    ...listed(project.get('build-system', 'requires'), 'load'),
    ...extras.flatMap(({ name, value }) => listed(value, kindOfExtra(name))),
    ...[...groups('dependency-groups'), ...groups('tool', 'pdm', 'dev-dependencies')].flatMap((list) =>
      listed(list, 'lazy'),
    ),
    ...listed(project.get('tool', 'uv', 'dev-dependencies'), 'lazy'),
    ...tabled(poetry.get('dependencies'), 'load'),
    ...tabled(poetry.get('dev-dependencies'), 'lazy'),
    ...poetry
      .get('group')
      .entries()
      .flatMap(({ name, value }) => tabled(value.get('dependencies'), name === 'main' ? 'load' : 'lazy')),
  ];
}

/** Strings such as `name[extra] >= 1.0; python_version < "3.12"` (PEP 508). */
const listed = (list: Data, kind: EdgeKind): Requirement[] =>
  list.items().flatMap((item) => {
    const name = /^\s*(?:-e\s+)?([A-Za-z0-9][\w.-]*)/.exec(item.text ?? '')?.[1];
    return name ? [{ name, kind, range: item, isRemote: /@\s*(?:https?:|\w+\+)/.test(item.text ?? '') }] : [];
  });

const tabled = (table: Data, kind: EdgeKind): Requirement[] =>
  table.entries().map(({ name, key, value }) => ({ name, kind, range: key, source: value }));
