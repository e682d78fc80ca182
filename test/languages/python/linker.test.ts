import assert from 'node:assert/strict';
import { relativePath } from '../../../server/src/common/paths';
import { python } from '../../../server/src/languages/python/python';
import { memoryTree } from '../../readers/memory-tree';

interface Setting {
  root?: string;
  pythonPaths?: string[];
  hidden?: string[];
}

function linksOf(files: Record<string, string>, { root = '/w', pythonPaths = [], hidden }: Setting = {}) {
  const tree = memoryTree(files, root, hidden);
  const linker = python.linker(tree, { aliases: {}, pythonPaths, report: assert.fail });
  return tree
    .files()
    .filter((file) => /\.pyi?$/.test(file))
    .map((file) => ({ file, ...linker.link(file, python.scan(Buffer.from(tree.text(file) ?? ''))) }));
}

/** Links as "from > to", and what does not resolve as "from ? specifier". */
function check(files: Record<string, string>, expected: string, setting: Setting = {}): void {
  const shown = (file: string) => relativePath(setting.root ?? '/w', file);
  const described = linksOf(files, setting).flatMap(({ file, links, unresolved }) => [
    ...links.map(
      ({ target, kind }) => `${shown(file)} > ${shown(target)}${kind === 'load' ? '' : ` ${kind}`}`,
    ),
    ...unresolved.map(({ specifier }) => `${shown(file)} ? ${specifier}`),
  ]);
  assert.equal(described.join(', '), expected);
}

describe('Python linker', () => {
  const PACKAGE = { 'p/__init__.py': '', 'p/a.py': '', 'p/q/__init__.py': '' };

  it('links to the submodule, and to the package only for its own names', () => {
    check(
      { ...PACKAGE, 'm.py': 'from p import a, q\nimport p.a\nimport numpy' },
      'm.py > p/a.py, m.py > p/q/__init__.py, m.py > p/a.py',
    );
    check(
      { ...PACKAGE, 'p/q/b.py': 'from .. import a, X\nfrom ..a import *' },
      'p/q/b.py > p/a.py, p/q/b.py > p/__init__.py, p/q/b.py > p/a.py',
    );
  });

  it('prefers a package to a module, and a module to a bare folder', () => {
    check(
      { 'm.py': 'import a, b', 'a.py': '', 'a/__init__.py': '', 'b.py': '', 'b/x.py': '' },
      'm.py > a/__init__.py, m.py > b.py',
    );
  });

  it('reports only what should be in the workspace', () => {
    check(
      {
        ...PACKAGE,
        'p/b.py': 'from .gone import x\nimport p.gone\nimport redis.client\nimport p.a.made_up',
        'redis/redis.conf': '',
      },
      'p/b.py ? .gone, p/b.py ? p.gone',
    );
    check({ 'a/m.py': 'import lib', 'elsewhere/lib/__init__.py': '' }, 'a/m.py ? lib');
  });

  it('sees compiled and ignored modules, and makes no self-import of them', () => {
    const files = {
      'p/__init__.py': 'from . import _fast, _version, gone',
      'p/_fast.cpython-311-x86_64-linux-gnu.so': '',
    };
    check(files, 'p/__init__.py ? .gone', { hidden: ['p/_version.py'] });
    check({ 'a.py': 'import a' }, 'a.py > a.py');
  });

  it('finds the neighbours of scripts beside a stray __init__.py', () => {
    const scripts = {
      'tools/__init__.py': '# empty\n',
      'tools/a.py': 'import b',
      'tools/b.py': 'from a import x',
    };
    check(scripts, 'tools/a.py > tools/b.py, tools/b.py > tools/a.py');
    check({ ...scripts, 'requirements.txt': 'PyB>=1' }, 'tools/b.py > tools/a.py');
    check({ ...scripts, 'tools/__init__.py': 'X = 1' }, '');
    check(
      {
        ...scripts,
        'tools/__init__.py': 'X = 1',
        'tools/a.py': 'import b\nif __name__ == "__main__": b.x()',
      },
      'tools/a.py > tools/b.py, tools/b.py > tools/a.py',
    );
  });

  it('does not take a module of a package for a top-level one', () => {
    check({ ...PACKAGE, 'p/celery.py': 'import celery, a', 'p/logging.py': 'import logging' }, '');
    check(
      {
        'ns/app/celery.py': 'import celery',
        'ns/app/types.py': 'import types, x',
        'ns/app/x.py': 'import types',
      },
      'ns/app/types.py > ns/app/x.py',
    );
    check(
      { 'p/__init__.py': '', 'p/bare/celery.py': 'import celery\nfrom . import x', 'p/bare/x.py': '' },
      'p/bare/celery.py > p/bare/x.py',
    );
  });

  it('finds src layouts, declared folders and pythonPaths', () => {
    check({ 'src/p/__init__.py': '', 'tests/t.py': 'import p' }, 'tests/t.py > src/p/__init__.py');
    const declared = {
      'pyproject.toml': '[tool.setuptools.packages.find]\nwhere = ["lib"]',
      'setup.cfg': '[options]\npackage_dir =\n    =code',
    };
    check(
      { ...declared, 'lib/a.py': '', 'code/b.py': '', 't/t.py': 'import a, b' },
      't/t.py > lib/a.py, t/t.py > code/b.py',
    );
    check({ 'x/y/a.py': '', 'm.py': 'import a' }, 'm.py > x/y/a.py', { pythonPaths: ['/w/x/y'] });
  });

  it('keeps projects apart, and joins them where one imports another', () => {
    const project = (name: string, imports: string) => ({
      [`${name}/pyproject.toml`]: '',
      [`${name}/src/${name}/__init__.py`]: imports,
      [`${name}/util.py`]: '',
    });
    check(
      {
        ...project('one', 'import util, two'),
        ...project('two', 'import util'),
        'tools/t.py': 'import util',
      },
      'one/src/one/__init__.py > one/util.py, one/src/one/__init__.py > two/src/two/__init__.py, tools/t.py ? util, two/src/two/__init__.py > two/util.py',
    );
  });

  it('joins the portions of a namespace package', () => {
    const files = {
      'x/setup.py': '',
      'x/ns/a.py': 'import ns.b, ns.installed',
      'y/setup.py': '',
      'y/ns/b.py': 'from ns import a',
    };
    const expected = 'x/ns/a.py > y/ns/b.py, y/ns/b.py > x/ns/a.py';
    check(files, expected);
    const init = '__path__ = __import__("pkgutil").extend_path(__path__, __name__)';
    check({ ...files, 'x/ns/__init__.py': init, 'y/ns/__init__.py': init }, expected);
  });

  it('analyses a folder that is a package, or part of one', () => {
    const files = {
      '__init__.py': '',
      'a.py': 'from p.q import b\nfrom p import other\nfrom ..other import x\nimport b',
      'b.py': '',
    };
    for (const top of ['/site', 'C:/site'])
      check(files, 'a.py > b.py', { root: `${top}/p/q`, hidden: ['../__init__.py', '../other.py'] });
    check({ '__init__.py': '', 'a.py': 'import b', 'b.py': '' }, 'a.py > b.py', { root: '/my-project' });
  });

  it('takes every import of a stub for a type edge', () =>
    check({ 'a.pyi': 'import b', 'b.py': 'import a' }, 'a.pyi > b.py type, b.py > a.pyi'));

  it('gives absolute names, and what is imported', () => {
    const files = {
      'pyproject.toml': '',
      'src/ns/p/__init__.py': '',
      'src/ns/p/a.py': '',
      'src/ns/p/b.py': 'from . import a as c, X\nimport ns.p.a as d',
    };
    const links = linksOf(files).flatMap(({ links }) => links);
    assert.deepEqual(
      links.map(({ module, form, names, alias }) => [
        module,
        form,
        names.map(({ name }) => name).join(),
        alias,
      ]),
      [
        ['ns.p.a', 'submodule', 'a', undefined],
        ['ns.p', 'names', 'X', undefined],
        ['ns.p.a', 'module', '', 'd'],
      ],
    );
  });
});
