import assert from 'node:assert/strict';
import { packageGraph } from '../../../server/src/analysis/graphs/package-graph';
import { isManifest } from '../../../server/src/readers/packages/ecosystems';
import { Manifests } from '../../../server/src/readers/packages/ecosystem';
import { memberFolders } from '../../../server/src/readers/packages/js-workspaces';
import { memoryTree } from '../memory-tree';
import { textAt } from '../read';

/** Edges as "from > to [lazy] at written", then what does not resolve, then problems. */
function check(files: Record<string, string>, expected: string[]): void {
  const tree = memoryTree(files);
  const { graph, unresolved, problems } = packageGraph(tree, ['load', 'lazy']);
  const edges = Array.from(graph.edges.from, (from, edge) => {
    const written = graph.placesOf(edge).map(({ file, span }) => textAt(tree.text(file) ?? '', span));
    return `${graph.names[from]} > ${graph.names[graph.edges.to[edge]]}${graph.kindOf(edge) === 'lazy' ? ' lazy' : ''} at ${written.join(' ')}`;
  });
  const faults = problems.map(
    ({ file, problem }) => `${file}:${problem.span.line + 1} ${problem.message.split(':')[0]}`,
  );
  assert.deepEqual([...edges, ...unresolved.map(({ specifier }) => `? ${specifier}`), ...faults], expected);
}

const json = (value: object) => JSON.stringify(value, null, 2);

describe('the packages graph', () => {
  it('knows its files by name', () => {
    assert.ok(
      ['package.json', '/a/Cargo.toml', 'A.csproj', 'pom.xml', 'pnpm-workspace.yaml'].every(isManifest),
    );
    assert.ok(!['my-package.json', 'a.toml', 'a.ts'].some(isManifest));
  });

  it('links the members of a JavaScript workspace as a package manager would', () => {
    check(
      {
        'package.json': json({ workspaces: ['p/*'] }),
        'p/a/package.json': json({
          name: 'a',
          version: '1.2.0',
          dependencies: { b: '^2', c: '^1', d: '*' },
          devDependencies: { b: '*' },
        }),
        'p/b/package.json': json({
          name: 'b',
          version: '2.0.0',
          devDependencies: { a: '~1.2', b: '^2', gone: 'workspace:*' },
        }),
        'p/c/package.json': json({
          name: 'c',
          version: '3.0.0',
          dependencies: { x: 'workspace:a@*', b: 'npm:other@2', y: 'file:../../d' },
        }),
        'd/package.json': json({ name: 'd', dependencies: { a: '*' } }),
      },
      ['a > b at b b', 'b > a lazy at a', 'c > a at x', 'c > d at y', '? gone'],
    );
  });

  it('leaves development edges out by default', () => {
    const tree = memoryTree({
      'a/package.json': json({ name: 'a', devDependencies: { b: 'link:../b' } }),
      'b/package.json': json({ name: 'b' }),
    });
    assert.deepEqual(
      [packageGraph(tree, ['load']), packageGraph(tree, ['lazy'])].map(
        ({ graph }) => graph.edges.from.length,
      ),
      [0, 1],
    );
  });

  it('keeps two workspaces apart, and names their twins by path', () => {
    const workspace = (top: string) => ({
      [`${top}/pnpm-workspace.yaml`]: 'packages:\n  - ui\n',
      [`${top}/package.json`]: json({ name: top, dependencies: { ui: 'workspace:*' } }),
      [`${top}/ui/package.json`]: json({ name: 'ui' }),
    });
    check({ ...workspace('x'), ...workspace('y') }, [
      'x > ui (x/ui/package.json) at ui',
      'y > ui (y/ui/package.json) at ui',
    ]);
  });

  it('lists members from each kind of declaration', () => {
    const members = Object.fromEntries(
      ['packages/a', 'packages/a/test/b', 'apps/web/c'].map((folder) => [
        `${folder}/package.json`,
        json({ name: folder.at(-1) }),
      ]),
    );
    const names = (files: Record<string, string>) =>
      memberFolders(new Manifests(memoryTree({ ...members, ...files })), '/w')
        .map((folder) => folder.at(-1))
        .join('');
    assert.equal(
      names({ 'package.json': json({ workspaces: { packages: ['./packages/*/', 'apps/web/c'] } }) }),
      'ca',
    );
    assert.equal(names({ 'pnpm-workspace.yaml': "packages: ['**', '!**/test/**']" }), 'ca');
    assert.equal(names({ 'package.json': json({ workspaces: ['{apps,packages}/*/*'] }) }), 'c');
    assert.equal(names({ 'lerna.json': '{}' }), 'a');
    assert.equal(names({ 'package.json': '{}' }), '');
  });

  it('reads Cargo workspaces', () => {
    check(
      {
        'Cargo.toml':
          '[workspace]\n[workspace.dependencies]\nb = { path = "b" }\n[patch.crates-io]\nc = { path = "c" }',
        'a/Cargo.toml':
          '[package]\nname = "a"\n[dependencies]\nb.workspace = true\nserde = "1"\n[target.\'cfg(unix)\'.build-dependencies]\nsea = { package = "c", version = "1" }',
        'b/Cargo.toml': '[package]\nname = "b"\n[dev-dependencies.a]\npath = "../a"',
        'c/Cargo.toml': '[package]\nname = "c"\n[dependencies]\na = "0.1"\ngone = { path = "../gone" }',
      },
      ['a > b at b', 'a > c at sea', 'b > a lazy at a', '? gone'],
    );
  });

  it('reads Maven modules', () => {
    const dependency = (id: string, more = '') =>
      `<dependency><groupId>\${project.groupId}</groupId><artifactId> ${id} </artifactId>${more}</dependency>`;
    const module = (id: string, dependencies: string) =>
      `<project><parent><groupId>g</groupId><artifactId>top</artifactId><version>2</version></parent>\n<artifactId>${id}</artifactId><dependencies>${dependencies}</dependencies></project>`;
    check(
      {
        'pom.xml': `<project><groupId>g</groupId><artifactId>top</artifactId><version>2</version><name>S&oslash;ren</name><properties><bee>b</bee></properties>
          <dependencyManagement><dependencies>${dependency('a', '<scope>test</scope>')}</dependencies></dependencyManagement></project>`,
        'a/pom.xml': module(
          'a',
          dependency('${bee}', '<version>${project.version}</version>') +
            dependency('c', '<version>1</version>'),
        ),
        'b/pom.xml': module('b', dependency('a')),
        'c/pom.xml': module('c', ''),
      },
      [
        'g:a > g:b at ${bee}',
        'g:a > g:top at top',
        'g:b > g:a at a',
        'g:b > g:top at top',
        'g:c > g:top at top',
      ],
    );
  });

  it("follows pnpm's aliases and links to folders that a build will make", () => {
    const files = {
      'pnpm-workspace.yaml': 'packages: [p/*]',
      'p/a/package.json': json({
        name: 'a',
        version: '1.0.0',
        dependencies: { x: 'npm:b@^2', y: 'npm:c@9', z: 'link:../gone/dist' },
      }),
      'p/b/package.json': json({
        name: 'b',
        version: '2.0.0',
        dependencies: { a: 'link:../a/dist', t: 'file:../a/dist/a.tgz' },
      }),
      'p/c/package.json': json({ name: 'c', version: '3.0.0', dependencies: { own: 'file:./dist' } }),
    };
    check(files, ['b > a at a', '? z', '? own']);
    const linked = ['a > b at x', 'b > a at a', '? z', '? own'];
    check({ ...files, '.npmrc': 'link-workspace-packages = true' }, linked);
    check({ ...files, 'pnpm-workspace.yaml': 'packages: [p/*]\nlinkWorkspacePackages: deep' }, linked);
  });

  it("reads Gradle's Kotlin scripts", () => {
    check(
      {
        'settings.gradle.kts':
          'include(\n":app",\n"core:data-io", // "old"\n)\ninclude("bom")\nproject(":app").projectDir = File(rootDir, "apps/main")',
        'apps/main/build.gradle.kts': `dependencies {
          implementation(projects.core.dataIo) { exclude("x") }
          // api(project(":bom"))
          runtimeOnly(project(path = ":bom"))
          api(project(":gone"))
          api(project(":x$suffix"))
        }
        tasks.jar { from(project(":bom").file("}")) }`,
        'core/data-io/build.gradle.kts':
          'kotlin { sourceSets { commonTest.dependencies { api(project(":app")) } } }',
        'bom/build.gradle.kts': 'dependencies { constraints { api(project(":app")) } }',
      },
      [
        ':app > :bom lazy at :bom',
        ':app > :core:data-io at projects.core.dataIo',
        ':core:data-io > :app lazy at :app',
        '? :gone',
        '? :x$suffix',
      ],
    );
  });

  it("reads Gradle's Groovy scripts, in which the root may speak for all", () => {
    check(
      {
        'settings.gradle': "include 'a',\n  'b', ':base'",
        'build.gradle': `subprojects { dependencies { compileOnly project(':base') } }
          project(':a') { dependencies { api project(path: ':b', configuration: 'x') } }`,
        'b/b.gradle': "dependencies {\n  testImplementation project(':a').sourceSets.test.output\n}",
        'old/build.gradle': "dependencies { api project(':a') }",
      },
      [':a > :b at :b', ':a > :base at :base', ':b > :a lazy at :a', ':b > :base at :base'],
    );
  });

  it('finds the projects of Gradle settings that compute them', () => {
    check(
      {
        'settings.gradle': 'file("libs").eachDir { include "libs:$it.name" }',
        'libs/a/build.gradle': "dependencies { implementation project(':libs:b') }",
        'libs/b/build.gradle': "dependencies { implementation project(':libs:a') }",
        'libs/c/build.gradle': '\ndependencies {',
      },
      [
        ':libs:a > :libs:b at :libs:b',
        ':libs:b > :libs:a at :libs:a',
        '/w/libs/c/build.gradle:2 This "{" is never closed',
      ],
    );
  });

  it('reads .NET project references', () => {
    const project = (paths: string) =>
      `<Project><PropertyGroup><Up>$(MSBuildThisFileDirectory)..</Up></PropertyGroup><ItemGroup><ProjectReference Include="${paths}" /></ItemGroup></Project>`;
    check(
      {
        'A/A.csproj': project('..\\b\\B.csproj; ../Gone/Gone.csproj'),
        'B/B.csproj': project('$(Up)\\C%20c\\C.fsproj'),
        'C c/C.fsproj': project('..\\**\\A*.csproj'),
      },
      [
        'A > B at ..\\b\\B.csproj',
        'B > C at $(Up)\\C%20c\\C.fsproj',
        'C > A at ..\\**\\A*.csproj',
        '? ../Gone/Gone.csproj',
      ],
    );
  });

  it('reads Python projects', () => {
    check(
      {
        'pyproject.toml':
          '[tool.uv.workspace]\n[tool.uv.sources]\nmy-b = { workspace = true }\nc = { git = "x" }\ngone = { workspace = true }',
        'a/pyproject.toml':
          '[project]\nname = "a"\ndependencies = ["My_B[x]>=1", "c", "gone"]\n[project.optional-dependencies]\nall = ["a[x]"]',
        'b/pyproject.toml':
          '[project]\nname = "my.b"\n[dependency-groups]\ndev = ["a", { include-group = "x" }]',
        'c/pyproject.toml':
          '[tool.poetry]\nname = "c"\n[tool.poetry.dependencies]\nfirst = { path = "../a" }\n[tool.poetry.group.test.dependencies]\nmy-b = "*"',
      },
      ['a > my.b at My_B[x]>=1', 'c > a at first', 'c > my.b lazy at my-b', 'my.b > a lazy at a', '? gone'],
    );
  });

  it('reports each manifest that cannot be read', () => {
    check(
      {
        'package.json': '{\n"name" "a"}',
        'Cargo.toml': '[package]\nname = ',
        'pom.xml': '<project>\n</pom>',
        'a/package.json': '{"dependencies":\n"b"}',
      },
      [
        '/w/a/package.json:2 Expected names and values',
        '/w/package.json:2 Not valid JSON',
        '/w/Cargo.toml:2 Not valid TOML',
        '/w/pom.xml:2 Not valid XML',
      ],
    );
  });
});
