// Gradle builds: each `project(":a")` or `projects.a` in a `dependencies` block is an edge.
import type { EdgeKind } from '../../common/edge';
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import { ancestorsOf, childOf, folderOf, nameOf, relativePath } from '../../common/paths';
import type { Dependency, EcosystemReader, Manifests, Package } from './ecosystem';
import { headsOf, type Statement, statementsOf } from './gradle-script';
import { absolute, buildFilesOf, type GradleProject, settingsOf } from './gradle-settings';

/** The path is in group 2 if it is a string, and an accessor is in group 3. */
const REFERENCE =
  /\bproject\s?\(\s{0,200}(?:path\s*[:=]\s*)?(?:(["'])([^"']*)\1|[\w.]+)|(?<![\w.])projects\.([\w.]+)/dg;
const PROJECT_BLOCK = /^(?:configure\(\s*)?project\(\s*["']([^"'$]+)["']\s*\)\s*\)?$/;
/** What main code is compiled against. Gradle builds a cycle through tests or `runtimeOnly` without complaint. */
const COMPILED_AGAINST = /^(?:kapt|ksp)|(?:implementation|api|compile|compileOnly|annotationProcessor)$/i;
const FOR_TESTS = /(?<![a-z])test|Test/;

export const readGradleProjects: EcosystemReader = (files, manifests) => {
  const settingsAbove = memoize((folder: string): string | undefined =>
    ancestorsOf(folder)
      .flatMap((each) => ['settings.gradle', 'settings.gradle.kts'].map((name) => childOf(each, name)))
      .find((file) => manifests.tree.file(file)),
  );
  const builds = groupBy(files, (file) => settingsAbove(folderOf(file)));
  // A script without settings is a build of one project, which can depend on no other.
  return [...builds].flatMap(([settings, own]) => (settings ? readBuild(settings, own, manifests) : []));
};

function readBuild(settingsFile: string, files: readonly string[], manifests: Manifests): Package[] {
  const settings = manifests.read(settingsFile, (text) => settingsOf(settingsFile, statementsOf(text)));
  if (!settings) return [];
  const byFolder = new Map([...settings.projects.values()].map((project) => [project.folder, project]));
  for (const folder of settings.isComputed ? files.map(folderOf) : []) {
    const path = `:${relativePath(folderOf(settingsFile), folder).replaceAll('/', ':')}`;
    if (!byFolder.has(folder) && !path.includes(':buildSrc')) byFolder.set(folder, { path, folder });
  }
  const packages = [...byFolder.values()].map((project) => {
    const candidates = buildFilesOf(project);
    const file = candidates.find((each) => manifests.tree.file(each)) ?? candidates[0];
    return { file, name: project.path, project, dependencies: [] as Dependency[] };
  });
  type Member = (typeof packages)[number];
  const index = (keyOf: (project: GradleProject) => string): Map<string, Member> =>
    new Map(packages.map((each) => [keyOf(each.project), each]));
  const [byPath, byAccessor] = [index(({ path }) => path), index(({ path }) => accessorOf(path))];
  // Settings that compute their projects often flatten the folders.
  const byFolderName = settings.isComputed
    ? index(({ folder }) => accessorOf(`:${nameOf(folder)}`))
    : undefined;
  const atAccessor = (accessor: string): Member | undefined => {
    const parts = accessor.split('.', 20);
    return parts
      .map((_, dropped) => parts.slice(0, parts.length - dropped).join('.'))
      .map((each) => byAccessor.get(each) ?? byFolderName?.get(each))
      .find(Boolean);
  };

  function addDependencies(script: Member, statement: Statement): void {
    const references = [...statement.code.matchAll(REFERENCE)];
    const heads = references.length > 0 ? headsOf(statement) : [];
    const isDeclared = [statement.code, ...heads].some((code) => /\bdependencies\b/.test(code));
    // A constraint only says which version to take.
    if (!isDeclared || heads.includes('constraints')) return;
    const named = heads.flatMap((head) => PROJECT_BLOCK.exec(head)?.[1] ?? [])[0];
    const isForAll = heads.some((head) => /^(sub|all)projects$/.test(head));
    const owners = named
      ? [byPath.get(absolute(named, script.name)) ?? []].flat()
      : isForAll
        ? packages.filter(({ name }) => name.startsWith(absolute('', script.name)) && name !== script.name)
        : [script];
    const kind = kindOf(statement, heads, isForAll);

    for (const { 0: whole, 2: path, 3: accessor, indices = [] } of references) {
      const [start, end] = (indices[2] ?? indices[0] ?? []).map((offset) => statement.start + offset);
      for (const owner of owners) {
        const target =
          path === undefined
            ? atAccessor(accessor ?? '')
            : (byPath.get(absolute(path, owner.name)) ?? byFolderName?.get(accessorOf(path)));
        if (target ? target === owner && (isForAll || kind === 'lazy') : settings?.hasInstalled) continue;
        const specifier = path ?? whole;
        owner.dependencies.push({
          specifier,
          kind,
          range: { start, end },
          writtenIn: script.file,
          target: target?.file,
        });
      }
    }
  }

  for (const script of packages)
    for (const statement of manifests.read(script.file, statementsOf) ?? [])
      addDependencies(script, statement);
  return packages;
}

/** `:core:data-test` as `core.dataTest`. */
const accessorOf = (path: string): string =>
  path
    .slice(1)
    .replaceAll(':', '.')
    .replace(/[-_](\w)/g, (_, letter: string) => letter.toUpperCase());

function kindOf({ code }: Statement, heads: readonly string[], isForAll: boolean): EdgeKind {
  const configuration = /^\s*(?:dependencies\.)?(?:add\s*\(?\s*)?["']?(\w*)/.exec(code)?.[1] ?? '';
  const isForTests = [configuration, ...heads.filter((head) => !/^(project|if)\b/.test(head))].some((each) =>
    FOR_TESTS.test(each),
  );
  // Which projects such a block picks is not known.
  const isUnsure = heads.some((head) =>
    isForAll ? /^(if|else|when)\b/.test(head) : /^configure\b/.test(head) && !PROJECT_BLOCK.test(head),
  );
  return COMPILED_AGAINST.test(configuration) && !isForTests && !isUnsure ? 'load' : 'lazy';
}
