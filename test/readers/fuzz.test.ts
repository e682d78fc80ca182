// Damaged and outsized input must end in a result or a located problem, never a crash or a hang.
// FUZZ_SECONDS=120 runs the mutations for longer; FUZZ_SEED starts them elsewhere.
import assert from 'node:assert/strict';
import { packageGraph } from '../../server/src/analysis/graphs/package-graph';
import type { Span } from '../../server/src/common/edge';
import { python } from '../../server/src/languages/python/python';
import { readGraphFile } from '../../server/src/workspace/graph-file';
import { memoryTree } from './memory-tree';
import { spansOf } from './read';
import { samples } from './sample-files';

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const ROUNDS = 150;
/** Large enough that quadratic time runs into the time-out. */
const REPEATS = 100_000;

const SOURCES: Record<string, string> = {
  'p/a.py': `"""Doc\\""""\nfrom . import (b as c,  # roundtrip-ignore\n  é)\nimport p.b, \\\n  x.y\nif not TYPE_CHECKING or f"{a['}']:{w}}":\n\tdef f(): from ..p.b import *\nelse: import p\n`,
  'package.json':
    '{"name": "a", "version": "1.0.0", "workspaces": ["*", "!x/**"], "dependencies": {"b": "^1", "c": "file:./b", "d": "workspace:b@*"}}',
  'pnpm-workspace.yaml': "packages:\n  - 'b'\n  - '{c,d}/*'\n",
  'Cargo.toml':
    '[package]\nname = "a"\n[workspace.dependencies]\nb = { path = "." }\n[dependencies]\nb.workspace = true\n[target."x".dev-dependencies.c]\npath = \'..\'\n',
  'pyproject.toml':
    '[project]\nname = "a"\ndependencies = [\n"b>=1", """c""",\n]\n[tool.uv.sources]\nb = [{ path = "b" }]\n[tool.poetry.group.x.dependencies]\nc = "*"\n',
  'pom.xml':
    '<project><parent><groupId>g</groupId><artifactId>a</artifactId></parent><artifactId>a</artifactId><properties><v>${v}${v}</v></properties><dependencies><dependency><groupId>g</groupId><artifactId>a</artifactId><version>${v}</version></dependency></dependencies></project>',
  'settings.gradle': "include ':a', 'b:c' // x\nproject(':a').projectDir = new File(rootDir, 'b')\n",
  'build.gradle.kts':
    'project(":a") { /* x */ dependencies {\n api(project(path = ":b:c"))\n testApi(projects.a) } }\nval s = """}"""\n',
  'a.csproj':
    '<Project><PropertyGroup><P>$(P).</P></PropertyGroup><ItemGroup><ProjectReference Include="$(P)\\a.csproj;**/*.csproj"/></ItemGroup></Project>',
};
const inputs = [...samples, ...Object.entries(SOURCES).map(([name, text]) => ({ name, text }))];

/** Reads `text` as the file `name`, and checks what can be checked of any result. */
function exercise(name: string, text: string): void {
  const lines = text.split(/\r\n?|\n/);
  const checkSpan = ({ line, column, length }: Span) =>
    assert.ok(
      column >= 0 && length >= 0 && column + length <= lines[line].length + Number(length === 0),
      'A span lies outside the text',
    );

  if (name.endsWith('.py')) {
    const scan = python.scan(Buffer.from(text));
    const tree = memoryTree({ 'p/__init__.py': '', 'p/b.py': '', [name]: text });
    const { links, unresolved } = python
      .linker(tree, { aliases: {}, pythonPaths: [], report: assert.fail })
      .link(`/w/${name}`, scan);
    [...links, ...unresolved].forEach(({ span }) => checkSpan(span));
    scan.ignoreComments.forEach(checkSpan);
  } else if (name in SOURCES) {
    const tree = memoryTree({
      'package.json': '{}',
      'settings.gradle': SOURCES['settings.gradle'],
      'b/package.json': '{"name": "b", "version": "1.0.0"}',
      [name]: text,
    });
    const { graph, problems } = packageGraph(tree, ['load', 'lazy']);
    problems.forEach(({ problem }) => checkSpan(problem.span));
    graph.edges.from.forEach((_, edge) => graph.placesOf(edge).forEach(({ span }) => checkSpan(span)));
  } else {
    const reading = readGraphFile(text, name);
    if (reading.outcome !== 'graph') return checkSpan(reading.problem.span);
    const { names, from, to, weights } = reading.graph;
    assert.equal(new Set(names).size, names.length);
    assert.ok([...from, ...to].every((vertex) => typeof names[vertex] === 'string'));
    assert.ok(weights?.every((weight) => weight >= 0 && weight < Infinity) ?? true);
    spansOf(reading.graph).forEach(checkSpan);
  }
}

const FRAGMENTS = [
  ...'"\'{}[]()<>\\#%&*-=,;:.@|/ \t\n\r0é',
  '"""',
  '->',
  '--',
  '/*',
  'null',
  '-1',
  '1e999',
  '[]',
  '{}',
  '\0',
  '\u2028',
  '__proto__',
];

function mutator(seed: number): (text: string) => string {
  const below = (limit: number) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  return (text) => {
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const [at, from] = [below(text.length + 1), below(text.length + 1)];
      const inserted = ['', FRAGMENTS[below(FRAGMENTS.length)], text.slice(from, from + below(40))][below(3)];
      const removed = [0, 1, below(12), /^("[^"]*"|\w*)/.exec(text.slice(at))?.[0].length ?? 0][below(4)];
      text = text.slice(0, at) + inserted + (below(30) === 0 ? '' : text.slice(at + removed));
    }
    return text;
  };
}

describe('damaged files', function () {
  this.timeout(30_000 + SECONDS * 1000);

  for (const { name, text } of inputs) {
    it(`survives mutations of ${name}`, () => {
      const mutate = mutator(Number(process.env.FUZZ_SEED ?? 1));
      const end = Date.now() + (SECONDS * 1000) / inputs.length;
      for (let round = 0; round < ROUNDS || Date.now() < end; round++) {
        const mutated = mutate(text);
        try {
          exercise(name, mutated);
        } catch (cause) {
          throw new Error(`Failed on ${JSON.stringify(mutated)}`, { cause });
        }
      }
    });
  }

  it('refuses deep nesting with the limit', () => {
    const deep: Record<string, string> = {
      'a.dot': `digraph ${'{'.repeat(REPEATS)}`,
      'a.gml': `graph [ directed 1 ${'a [ '.repeat(REPEATS)}`,
      'a.graphml': `<graphml>${'<graph>'.repeat(REPEATS)}`,
      'a.mmd': `graph LR\n${'subgraph s\n'.repeat(REPEATS)}`,
      'b.mmd': `graph LR\na${'('.repeat(REPEATS)}`,
      'a.json': '['.repeat(REPEATS),
      'pnpm-lock.yaml': `a: ${'['.repeat(REPEATS)}`,
      'Cargo.lock': `a = ${'['.repeat(REPEATS)}`,
      'uv.lock': `${'a.'.repeat(REPEATS)}a = 1`,
    };
    for (const [name, text] of Object.entries(deep)) {
      const reading = readGraphFile(text, name);
      assert.match(
        reading.outcome === 'unreadable' ? reading.problem.message : '',
        /limit of 500|nested/,
        name,
      );
    }
  });

  it('gets through long runs of one character in every reader', () => {
    for (const { name, text } of inputs.filter(({ name }) => !/^(npm-1|pnpm-6|yarn-4|poetry)/.test(name))) {
      const middle = text.indexOf('\n', text.length / 2) + 1;
      for (const run of [' ', '(', 'a'])
        exercise(name, text.slice(0, middle) + run.repeat(REPEATS) + text.slice(middle));
    }
  });
});
