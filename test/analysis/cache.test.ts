import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { mock } from 'node:test';
import { RunCache } from '../../server/src/analysis/cache/run-cache';
import { checkProject } from '../../server/src/analysis/project/check';
import { Project } from '../../server/src/analysis/project/project';
import { finish } from '../../server/src/common/steps';
import { Random } from '../../server/src/graph/random';
import { LANGUAGES, loaded } from '../../server/src/languages/languages';
import { checkResult } from '../../server/src/reports/check-json';
import '../support/state-folder';
import { type Files, workspace, writeFiles } from '../support/workspace';
import { EXTRA, HERE, PROJECT, SETTINGS, SNIPPETS } from './edited-project';

function answerOf(project: Project) {
  const report = finish(checkProject(project));
  const orders = report.findings.map(({ hazard }) => hazard?.order);
  return JSON.stringify({ ...checkResult(report, project.root), orders }, null, 1);
}

/** A workspace whose every cached answer is compared with a cold one. */
class Cached {
  readonly root: string;
  private writes = 0;

  constructor(files: string | Files) {
    this.root = workspace(files);
  }

  textOf = (name: string) => fs.readFileSync(path.join(this.root, name), 'utf8');
  has = (name: string) => fs.existsSync(path.join(this.root, name));

  /** Each write gets a time of its own, as the test may be quicker than the file system's clock. */
  write(name: string, text: string) {
    writeFiles(this.root, { [name]: text });
    this.age(name);
    return this;
  }

  remove(name: string) {
    fs.rmSync(path.join(this.root, name), { recursive: true });
    this.age(name);
  }

  rename(from: string, to: string) {
    fs.renameSync(path.join(this.root, from), path.join(this.root, to));
    for (const name of [from, to]) this.age(name);
  }

  private age(name: string) {
    for (let each = name; ; each = path.dirname(each)) {
      if (this.has(each)) fs.utimesSync(path.join(this.root, each), 0, ++this.writes);
      if (each === '.') return;
    }
  }

  /** Gives the work that the cached run did: nothing if it gave the last answer again. */
  check(label?: string) {
    const cache = new RunCache<string>(this.root, 'build');
    const work: string[] = [];
    let answer = cache.answerTo('');
    if (answer === undefined) {
      const project = new Project({ root: this.root });
      cache.attachTo(project);
      const memory = project.modules.memory!;
      const [links, hazards] = [memory.links.bind(memory), memory.hazards.bind(memory)];
      memory.links = (module, link) => links(module, () => (work.push(path.basename(module.path)), link()));
      memory.hazards = (search) => hazards(() => (work.push('hazards'), search()));
      answer = cache.observe(() => answerOf(project));
      cache.save({ question: '', output: answer });
      work.push('report');
    }
    assert.equal(answer, answerOf(new Project({ root: this.root })), label);
    return work;
  }
}

/** Makes every file look as if it had been written a while ago, so that its stamp counts. */
function waitAWhile() {
  const { now } = Date;
  mock.method(Date, 'now', () => now() + 60_000);
}

describe('the cache', () => {
  afterEach(() => mock.restoreAll());
  const warm = (files: string | Files = PROJECT) => {
    const cached = new Cached(files);
    cached.check();
    return cached;
  };

  it('reads no source file if none has changed', () => {
    waitAWhile();
    const { root } = warm();
    const scans = LANGUAGES.slice(0, 2).map((entry) => mock.method(loaded(entry), 'scan'));
    assert.match(new RunCache<string>(root, 'build').answerTo('')!, /load-crash/);
    assert.deepEqual(
      scans.map((scan) => scan.mock.callCount()),
      [0, 0],
    );
  });

  it('gives the last answer after edits to functions that nothing calls at load', () => {
    const edited = PROJECT['a.ts']
      .replace('b(); /*here*/', 'b(); b();')
      .replace(/ +\/\*here\*\/\n/, 'log();\n');
    assert.deepEqual(warm().write('a.ts', edited).check(), []);
  });

  it('gives the last answer if only imports that make no edge have moved', () => {
    const files = {
      'a.py': 'import b\ndef f():\n    pass\ndef g():\n    import c\n',
      'b.py': 'import a',
      'c.py': '',
    };
    const edited = files['a.py'].replace('pass', 'pass\n    pass');
    assert.deepEqual(warm(files).write('a.py', edited).check(), []);
    const counted = { ...files, 'c.py': 'import a', 'roundtrip.json': '{ "include": ["lazy"] }' };
    assert.deepEqual(warm(counted).write('a.py', edited).check(), ['a.py', 'report']);
  });

  it('moves the hazards below an edit, and searches again only if the edit could change them', () => {
    const edit = (old: string, text: string) =>
      warm().write('b.ts', PROJECT['b.ts'].replace(old, text)).check();
    assert.deepEqual(edit('/*here*/', '\n\n'), ['report']);
    assert.deepEqual(edit('return [A]', 'return []'), ['hazards', 'report']);
    assert.deepEqual(edit('import', `import './lib/near';\nimport`), ['b.ts', 'hazards', 'report']);
  });

  it('searches again when a function stops using an import as a value, but not when it uses one more', () => {
    const edit = (old: string, text: string) =>
      warm().write('a.ts', PROJECT['a.ts'].replace(old, text)).check();
    assert.deepEqual(edit('b();', 'let b; b();'), ['hazards', 'report']);
    assert.deepEqual(edit('[/*here*/]', '[b]'), ['report']);
  });

  it('sees a function make a flag of the top level uncertain', () => {
    const a = 'FLAG = False\nif FLAG:\n    X = 1\nelse:\n    from b import B\ndef f():\n    pass\nA = 1\n';
    const cached = warm({ 'main.py': 'import a', 'a.py': a, 'b.py': 'from a import A\nB = 1' });
    assert.ok(cached.write('a.py', a.replace('pass', 'globals()')).check().includes('hazards'));
  });

  it('resolves imports again only if one of them asked about a file that has come or gone', () => {
    assert.deepEqual(warm().write('lib/notes.md', '').check(), ['report']);
    assert.deepEqual(warm().write('lib/other.ts', '').check(), ['other.ts', 'hazards', 'report']);
    assert.ok(warm().write('lib/missing.ts', '').check().includes('main.ts'));
    assert.ok(warm().write('lib/package.json', '{}').check().includes('main.ts'));
  });

  it('searches again when a file that was skipped can be read', () => {
    const cached = warm({ ...PROJECT, 'b.ts': Buffer.from([0, 0, 0, 1, 0, 0, 0, 2]) });
    assert.ok(cached.write('b.ts', PROJECT['b.ts']).check().includes('hazards'));
  });

  it('searches again when a page names another entry point', () => {
    const page = (entry: string) => `<script type="module" src="./${entry}"></script>`;
    const cached = warm({ ...PROJECT, 'package.json': '{}', 'index.html': page('a.ts') });
    assert.ok(cached.write('index.html', page('b.ts')).check().includes('hazards'));
  });

  it('is not outdated by what goes on beside the workspace, but by a configuration there', () => {
    const outer = workspace({ 'app/a.ts': `import { b } from './b';`, 'app/b.ts': `import './a';` });
    const cached = Object.assign(new Cached({}), { root: path.join(outer, 'app') });
    cached.check();
    writeFiles(outer, { 'notes.txt': '' });
    assert.deepEqual(cached.check(), []);
    writeFiles(outer, { 'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }' });
    assert.ok(cached.check().includes('a.ts'));
  });

  it("sees a change that leaves a file's size and times as they were", () => {
    const { statSync } = fs;
    const tick = Date.now();
    mock.method(fs, 'statSync', (file: string) => ({ ...statSync(file), mtimeMs: tick, ctimeMs: tick }));
    const cached = warm({ 'a.js': `import './b.js';`, 'b.js': `import './a.js';`, 'c.js': '' });
    waitAWhile();
    assert.ok(cached.write('b.js', `import './c.js';`).check().includes('b.js'));
  });

  it("is not read by another build, and keeps each key's work apart", () => {
    const { root } = warm();
    assert.ok(new RunCache(root, 'build').answerTo(''));
    assert.equal(new RunCache(root, 'other').answerTo(''), undefined);
    assert.equal(new RunCache(`${root}/lib`, 'build').answerTo(''), undefined);
  });

  const seeds = Math.max(16, 10 * Number(process.env.FUZZ_SECONDS ?? 0));

  it('answers as a cold run does after random edits, renames, deletions and settings', () => {
    const works: string[] = [];
    for (let seed = 1; seed <= seeds; seed++) {
      mock.restoreAll();
      // Otherwise every file is too new for its stamp to count, and is known by its content.
      if (seed % 2 === 0) waitAWhile();
      const random = new Random(seed);
      const pick = <T>(items: readonly T[]) => items[random.below(Math.max(1, items.length))];
      const cached = warm();
      const type = (name: string, isMarked: boolean) => {
        const text = cached.has(name) ? cached.textOf(name) : PROJECT[name];
        const at =
          (isMarked ? pick([...text.matchAll(HERE)])?.index : undefined) ?? random.below(text.length);
        cached.write(name, text.slice(0, at) + pick(SNIPPETS) + text.slice(at + pick([0, 0, 0, 1])));
      };
      const actions: Record<string, (name: string) => unknown> = {
        mark: (name) => type(name, true),
        marks: (name) => [1, 2, 3].forEach(() => type(name, true)),
        line: (name) => cached.has(name) && cached.write(name, cached.textOf(name).replace(HERE, '$&\n')),
        anywhere: (name) => type(name, false),
        undo: (name) => cached.write(name, PROJECT[name]),
        delete: (name) => cached.has(name) && cached.remove(name),
        rename: (name) => cached.has(name) && cached.rename(name, pick([`old-${name}`, 'b.ts', 'e.py'])),
        file(_, extra = pick(Object.keys(EXTRA))) {
          return cached.has(extra) ? cached.remove(extra) : cached.write(extra, EXTRA[extra]);
        },
        settings(_, file = pick(Object.keys(SETTINGS))) {
          return cached.write(file, pick(SETTINGS[file]));
        },
      };
      for (let round = 0; round < 15; round++) {
        const name = pick(Object.keys(PROJECT).filter((each) => PROJECT[each].includes('here')));
        const action = pick([...Object.keys(actions), 'mark', 'mark', 'line', 'line', 'undo', 'undo']);
        actions[action](name);
        const work = cached.check(`seed ${seed}, round ${round}: ${action} ${name}`);
        works.push(work.length === 0 ? 'none' : work.includes('hazards') ? 'hazards' : 'report');
      }
    }
    for (const kind of ['none', 'report', 'hazards'])
      assert.ok(works.filter((work) => work === kind).length > seeds, kind);
  }).timeout(2000 * seeds);
});
