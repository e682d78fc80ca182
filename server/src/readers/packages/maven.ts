// pom.xml. The edges are those by which Maven's reactor orders modules: parent, dependencies, plugins, extensions.
// It builds each module with its tests, so a dependency of scope `test` counts like any other.
import type { EdgeKind } from '../../common/edge';
import { memoize } from '../../common/memoize';
import { nearest } from '../../common/paths';
import { type Element, elementsAt, parseXml } from '../data/xml';
import { otherFormat } from '../refusal';
import { type Dependency, type EcosystemReader, filesByName } from './ecosystem';

/** Bounds on inheritance and on `${…}` within `${…}`, either of which may be circular. */
const MAX_PARENTS = 50;
const MAX_EXPANSIONS = 10;
const MAX_VALUE_LENGTH = 1000;

const REFERENCES = [
  ['dependencies', 'dependency'],
  ['build', 'plugins', 'plugin'],
  ['build', 'plugins', 'plugin', 'dependencies', 'dependency'],
  ['build', 'extensions', 'extension'],
];

const textAt = (element: Element, ...path: string[]): string | undefined =>
  elementsAt(element, ...path)[0]?.text.trim();
/** A module inherits its group and version. */
const coordinate = (project: Element, name: string): string | undefined =>
  textAt(project, name) ?? textAt(project, 'parent', name);

export const readMavenModules: EcosystemReader = (files, manifests) => {
  const projects = manifests.readAll(files, (text) => {
    const project = parseXml(text);
    if (project.name !== 'project') throw otherFormat('This is not a Maven project');
    return project;
  });
  const byWrittenId = filesByName(
    projects,
    (each) => `${coordinate(each, 'groupId')}:${textAt(each, 'artifactId')}`,
  );

  /** A project and its ancestors in the workspace, nearest first. */
  const lineage = memoize((file: string): Element[] => {
    const found: Element[] = [];
    for (let each: string | undefined = file; each && found.length < MAX_PARENTS;) {
      const project = projects.get(each) as Element;
      found.push(project);
      const parent = `${textAt(project, 'parent', 'groupId')}:${textAt(project, 'parent', 'artifactId')}`;
      each = nearest(each, byWrittenId.get(parent));
    }
    return found;
  });

  /** By name: what `${name}` stands for in a project. */
  const propertiesOf = memoize((file: string) => {
    const [project] = lineage(file);
    const declared = lineage(file)
      .flatMap((each) => elementsAt(each, 'properties'))
      .reverse();
    const properties = new Map(
      declared.flatMap(({ children }) => children).map(({ name, text }) => [name, text.trim()]),
    );
    for (const name of ['groupId', 'artifactId', 'version']) {
      properties.set(`project.${name}`, coordinate(project, name) ?? '');
      properties.set(`project.parent.${name}`, textAt(project, 'parent', name) ?? '');
    }
    return properties;
  });

  function expand(file: string, written = ''): string {
    const property = (whole: string, name: string): string =>
      propertiesOf(file)
        .get(name.replace(/^pom\./, 'project.'))
        ?.slice(0, MAX_VALUE_LENGTH) ?? whole;
    let value = written;
    for (
      let round = 0;
      round < MAX_EXPANSIONS && value.includes('${') && value.length < MAX_VALUE_LENGTH;
      round++
    ) {
      value = value.replace(/\$\{([^}]*)\}/g, property);
    }
    return value;
  }

  const idOf = (file: string, element: Element): string =>
    `${expand(file, coordinate(element, 'groupId'))}:${expand(file, textAt(element, 'artifactId'))}`;
  const ids = new Map([...projects].map(([file, project]) => [file, idOf(file, project)]));
  const byId = filesByName(ids, (id) => id);
  const managedBy = memoize((file: string) => {
    const managed = lineage(file).flatMap((each) =>
      elementsAt(each, 'dependencyManagement', ...REFERENCES[0]),
    );
    return new Map(managed.reverse().map((element) => [idOf(file, element), element]));
  });

  function resolve(file: string, reference: Element, kind: EdgeKind): Dependency[] {
    const specifier = idOf(file, reference);
    if (!byId.has(specifier)) return [];
    const managed = reference.name === 'dependency' ? managedBy(file).get(specifier) : undefined;
    const setting = (name: string): string =>
      expand(file, textAt(reference, name) ?? (managed && textAt(managed, name)));
    // Another version of a module comes from a repository.
    const isOtherVersion = (other: string): boolean => {
      const versions = [
        setting('version'),
        expand(other, coordinate(projects.get(other) as Element, 'version')),
      ];
      return versions[0] !== versions[1] && versions.every((version) => /^\d[\w.-]*$/.test(version));
    };
    const target = nearest(
      file,
      byId.get(specifier)?.filter((other) => !isOtherVersion(other)),
    );
    // A module may use its own classifier, such as its test jar.
    if (!target || (target === file && setting('classifier') + setting('type') !== '')) return [];
    const [{ end, text }] = [...elementsAt(reference, 'artifactId'), reference];
    const range = { start: end + text.length - text.trimStart().length, end: end + text.trimEnd().length };
    return [{ specifier, kind, range, target }];
  }

  return [...projects].map(([file, project]) => {
    const within = (scope: Element, kind: EdgeKind): Dependency[] =>
      REFERENCES.flatMap((path) => elementsAt(scope, ...path)).flatMap((each) => resolve(file, each, kind));
    const dependencies = [
      ...elementsAt(project, 'parent').flatMap((parent) => resolve(file, parent, 'load')),
      ...within(project, 'load'),
      ...elementsAt(project, 'profiles', 'profile').flatMap((profile) =>
        within(profile, textAt(profile, 'activation', 'activeByDefault') === 'true' ? 'load' : 'lazy'),
      ),
    ];
    return { file, name: ids.get(file) as string, dependencies };
  });
};
