// Imports that are easily dropped without being counted.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { check, checkFolder, edgesIn } from '../../support/check';
import { workspace, writeFiles } from '../../support/workspace';
import { empty, resolves } from './resolves';

describe('a specifier with marks in it', () => {
  it('leads to the file that Node loads', () => {
    const names = ['!core/a', 'b!', 'my file', 'my%20file', 'é', '#/c', 'd', '100%'];
    const root = workspace({
      'package.json': '{ "type": "module" }',
      ...Object.fromEntries(names.map((name) => [`${name}.js`, `console.log(${JSON.stringify(name)});`])),
    });
    const specifiers = [
      './!core/a.js',
      './b!.js',
      './my%20file.js',
      './my%2520file.js',
      './%C3%A9.js',
      './%23/c.js',
      './d.js?v=1#top',
      './d.js#top',
      './100%25.js',
      pathToFileURL(path.join(root, 'my file.js')).href,
    ];
    for (const specifier of specifiers) {
      writeFiles(root, { 'main.js': `import '${specifier}';` });
      const loaded = `${execFileSync(process.execPath, ['main.js'], { cwd: root, encoding: 'utf8' }).trim()}.js`;
      writeFiles(root, { [loaded]: `import '${pathToFileURL(path.join(root, 'main.js')).href}';` });
      assert.deepEqual(checkFolder(root).tangles[0]?.members, [loaded, 'main.js'].sort(), specifier);
      writeFiles(root, { [loaded]: `console.log(${JSON.stringify(loaded.slice(0, -3))});` });
    }
  });

  it('is not decoded by require', () => {
    const files = {
      'main.js': `require('./a%20b'); require('./#/c');`,
      'a b.js': '',
      'a%20b.js': '',
      '#/c.js': '',
      'index.js': '',
    };
    assert.deepEqual(edgesIn(files), ['main.js -> a%20b.js', 'main.js -> #/c.js']);
  });

  it('goes through a loader that compiles, and is unresolved behind one that is not known', () =>
    resolves(empty('a.js', 'a.css'), 'main.js', {
      '!!babel-loader?cacheDirectory!./a': 'a.js',
      'es6!./a': 'a.js',
      'worker-loader!babel-loader!./a': '',
      'own-loader!./a.css': '',
      'domReady!': '',
      'own-loader!./a': '?',
      './!gone/a.js': '?',
    }));
});

describe('an import that is not followed', () => {
  it('is counted if it is absolute, unless a folder above is the root of the site', () =>
    resolves(empty('www/js/a.js', 'public/b.js'), 'www/js/main.js', {
      '/js/a.js': 'www/js/a.js',
      '/b.js': 'public/b.js',
      '/@vite/client': '',
      '/logo.svg': '',
      '/gone.js': '?',
    }));

  it('is counted if its file has no ending, or that of another language', () =>
    resolves(empty('bin/cli', 'a.es6', 'a.frag'), 'main.js', {
      './bin/cli': '?',
      './a.es6': '?',
      './a.frag': '',
    }));

  it('is not taken for made up because a shim gives it types', () =>
    resolves(`//- shims.d.ts\ndeclare module '*.vue';\ndeclare module 'made-up/*';`, 'main.ts', {
      '@/Gone.vue': '?',
      'made-up/a.js': '',
    }));

  it('may be an alias with a colon in it', () =>
    resolves(
      `//- tsconfig.json\n{ "compilerOptions": { "paths": { "app:*": ["./src/*"] } } }\n${empty('src/a.ts')}`,
      'main.ts',
      { 'app:a': 'src/a.ts', 'virtual:a': '' },
    ));

  it("is counted in a folder of templates if it could mean the project's own file", () =>
    resolves(empty('src/parts/a.js'), 'src/templates/main.js', {
      'parts/a': '?',
      react: '',
      'lodash/get': '',
    }));

  it('is counted when the folder that is checked lies in node_modules', () => {
    const root = workspace({ 'node_modules/lib/a.js': `import './gone.js';` });
    assert.equal(checkFolder(path.join(root, 'node_modules/lib')).unresolved.length, 1);
  });
});

describe('a require of a path from __dirname', () => {
  it('leads to the file that Node loads', () => {
    const calls = [
      `path.join(__dirname, 'lib', 'a.js')`,
      `__dirname + '/lib/b'`,
      '`${__dirname}/lib/c`',
      `path.resolve(__dirname, "./lib/../lib/d")`,
    ];
    const files = {
      'main.js': `const path = require('path');\n${calls.map((call) => `require(${call});`).join('\n')}`,
      ...Object.fromEntries(
        [...'abcd'].map((name) => [`lib/${name}.js`, `console.log('main.js -> lib/${name}.js');`]),
      ),
    };
    const loaded = execFileSync(process.execPath, ['main.js'], { cwd: workspace(files), encoding: 'utf8' });
    assert.deepEqual(edgesIn(files), loaded.trim().split('\n'));
  });

  it('is lazy in a function, and none if more is added to it', () => {
    const main = `const later = () => require(__dirname + '/a');\nrequire(__dirname + '/a' + name);\nrequire(path.join(__dirname, 'a', name));`;
    assert.deepEqual(edgesIn({ 'main.js': main, 'a.js': '' }), ['main.js -> a.js lazy']);
  });
});

describe('the advice for unresolved imports', () => {
  const adviceIn = (files: Record<string, string>) =>
    Object.fromEntries(check(files).unresolved.map(({ specifier, advice }) => [specifier, advice]));
  const FILES = {
    'package.json': '{}',
    'web/main.js': `import 'alerts'; import 'api'; import 'forms/field';`,
    'web/admin/api.js': '',
    'web/modules/alerts.js': '',
    'web/modules/api.js': `import 'alerts';`,
    'web/modules/forms/field.js': '',
  };

  it('is one root if that explains many prefixes, and then resolves them', () => {
    const advice = 'Try "aliases": { "*": "./web/modules/*" } in roundtrip.json';
    assert.deepEqual(adviceIn(FILES), { alerts: advice, api: advice, 'forms/field': advice });
    assert.deepEqual(adviceIn({ ...FILES, 'roundtrip.json': `{ ${/"aliases".*}/.exec(advice)![0]} }` }), {});
  });

  it('never points a package that the workspace declares at its own files', () => {
    const files = {
      'package.json': '{}',
      'tools/package.json': '{ "dependencies": { "lodash": "4" } }',
      'src/main.js': `import 'lodash/get'; import 'lodash/set';`,
      'src/util/get.js': '',
      'src/util/set.js': '',
      'app.py': 'import yaml',
      'requirements.txt': 'PyYAML>=6',
      'tests/stubs/yaml/__init__.py': '',
    };
    assert.deepEqual(adviceIn(files), { 'lodash/get': undefined, 'lodash/set': undefined, yaml: undefined });
  });

  it('names the folder of a Python module that a script puts on its path', () => {
    const files = {
      'bin/run.py': `import sys\nsys.path.insert(0, '../lib')\nimport helpers, numpy`,
      'lib/helpers.py': '',
    };
    assert.deepEqual(adviceIn(files), { helpers: 'Try "pythonPaths": ["lib"] in roundtrip.json' });
  });
});
