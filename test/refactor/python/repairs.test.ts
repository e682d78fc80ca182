import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { roundtrip } from '../../support/cli';
import { repository } from '../../support/repository';
import { untangle } from '../../support/untangle';
import { type Files, writeFiles } from '../../support/workspace';
import { inn, MAIN, rewrites } from './inn';

describe("repairing Python's crash", () => {
  const ARGS = ['untangle', '.', '--crashes', '--apply'];
  const PAIR = `
    //- inn/desk.py
    from inn.bills import Bill


    class Desk:
        def bill(self):
            """Makes one."""
            return Bill()


    def run():
        return type(Desk().bill()).__name__
    //- inn/bills.py
    from inn.desk import Desk


    class Bill(Desk):
        pass`;

  it('defers an import into its functions, below their docstrings', () =>
    rewrites(inn(PAIR), {
      args: ARGS,
      prints: 'Bill\n',
      has: { 'inn/desk.py': /"""Makes one\."""\n(.*#.*\n)? {8}from inn.bills import Bill/ },
    }));

  it('keeps a deferred name for a file that takes it from there', () =>
    rewrites(inn(PAIR, { 'main.py': `${MAIN}from inn.desk import Bill\nprint(Bill.__name__)\n` }), {
      args: [...ARGS, '--all'],
      prints: 'Bill\nBill\n',
    }));

  it('keeps a name at the top for a doctest, unless that imports it itself', () => {
    const kindWith = (...examples: string[]) => {
      const docstring = examples.map((line) => `\n            >>> ${line}`).join('');
      const { steps } = untangle(
        inn(PAIR.replace('Makes one.', `Makes one.${docstring}\n            `)),
        '--crashes',
      );
      return steps.at(0)?.kind;
    };
    assert.notEqual(kindWith('Bill()'), 'defer');
    assert.equal(kindWith('from inn.bills import Bill', 'Bill()'), 'defer');
  });

  it('removes an unused import, even from a file that binds names unseen', () =>
    rewrites(
      inn(
        PAIR.replace('return Bill()', 'return len(__name__)').concat(
          '\n\n\n    def tip():\n        return eval("1")',
        ),
      ),
      {
        args: [...ARGS, '--all'],
        prints: 'int\n',
        lacks: { 'inn/desk.py': 'Bill' },
      },
    ));

  it('defers all the imports of one module together', () =>
    rewrites(
      inn(
        PAIR.replace('import Bill\n', 'import Bill\n    from inn.bills import Tip\n')
          .replace('return Bill()', 'return Tip() and Bill()')
          .concat('\n\n\n    class Tip(Desk):\n        pass'),
      ),
      {
        args: ARGS,
        prints: 'Bill\n',
        has: { 'inn/desk.py': /^ {8}from inn.bills import Bill\n {8}from inn.bills import Tip$/ },
        lacks: { 'inn/desk.py': /^from / },
      },
    ));

  it('also stops a second crash that comes after a load which is not followed', () =>
    rewrites(
      inn(`
        //- inn/desk.py
        import inn.bills
        import inn.plugins
        import inn.tabs

        RATE = 2


        def run():
            return inn.bills.total() + inn.tabs.total()
        //- inn/plugins.py
        import importlib

        import inn.desk

        importlib.import_module("o" + "s")
        //- inn/bills.py
        from inn.desk import RATE


        def total():
            return RATE
        //- inn/tabs.py
        from inn.desk import run


        def total():
            return len(run.__name__)`),
      { args: [...ARGS, '--all'], prints: '5\n' },
    ));

  it('moves a function that is needed at load to a file that imports on use', () => {
    const hooked = (name: string) => `from inn.desk import HOOKS\n\n\nclass ${name}:\n    hooks = HOOKS\n`;
    const parts = ['Tab', 'Tip', 'Toll'];
    const imports = parts.map((name) => `from inn.${name.toLowerCase()} import ${name}\n`).join('');
    return rewrites(
      inn('', {
        'inn/desk.py':
          'from inn.bills import total\n\nHOOKS = [total]\n\n\ndef run():\n    return HOOKS[0]()\n',
        'inn/bills.py': `${imports}${hooked('Bill')}\n\ndef total():\n    return len([${parts}])\n`,
        ...Object.fromEntries(parts.map((name) => [`inn/${name.toLowerCase()}.py`, hooked(name)])),
      }),
      {
        args: [...ARGS, '--all'],
        prints: '3\n',
        has: { 'inn/total.py': /^def total\(\):\n.*#.*\n( {4}from inn\..*\n){3}\n/ },
      },
    );
  });

  it('ends where the imports of a name lead in circles', () => {
    const circling = (own: string, ...others: string[]) =>
      `${others.map((other) => `from inn.${other} import Desk\n`).join('')}\n\nclass ${own}(Desk):\n    pass\n`;
    const { unrepaired } = untangle(
      inn('', {
        'inn/desk.py': `from inn.a import Desk\nfrom inn.b import Desk\nfrom inn.c import run\n\nFRONT = Desk()\n`,
        'inn/a.py': circling('A', 'desk', 'b'),
        'inn/b.py': circling('B', 'desk', 'a'),
        'inn/c.py': 'def run():\n    return 1\n',
      }),
      '--crashes',
    );
    assert.equal(unrepaired.length, 1);
  });

  it('prefers, with --since, to change the import that is new', () => {
    const files = inn(`
      //- inn/desk.py
      from inn.bills import total


      def rate():
          return 2


      def run():
          return total()
      //- inn/bills.py
      from inn.desk import rate


      def total():
          return rate()`);
    for (const file of ['inn/desk.py', 'inn/bills.py']) {
      const root = repository({ ...files, [file]: String(files[file]).replace(/^from .*/, '') });
      writeFiles(root, files);
      const { stdout } = roundtrip(root, 'untangle --crashes --since main --diff --all');
      assert.equal(/^-from inn\.(\w+) import/m.exec(stdout)?.[1], file === 'inn/desk.py' ? 'bills' : 'desk');
    }
  });
});

describe("repairing a library's module that cannot be imported first", () => {
  const library = (fixture: string, more: Files) => {
    const files = inn(fixture, {
      'pyproject.toml': '[project]\nname = "inn"\n',
      ...more,
    });
    delete files['main.py'];
    return files;
  };
  const failing = (root: string, modules: string[]) =>
    modules.filter(
      (name) => spawnSync('python3', ['-B', '-c', `import ${name}`], { cwd: root }).status !== 0,
    );

  function assertRepairs(fixture: string, modules: string[], more: Files = {}) {
    const files = library(fixture, more);
    assert.notDeepEqual(failing(untangle(files).root, modules), []);
    const result = untangle(files, '--crashes --apply --all');
    assert.deepEqual(failing(result.root, modules), []);
    return result;
  }

  const ROOMS = `
    //- inn/rooms/suite.py
    from ..guests import Guest


    class Suite(Guest):
        pass
    //- inn/rates.py
    RATE = 1`;
  const BASE = 'from ..rates import RATE\n\n\nclass Base:\n    rate = RATE\n';
  const guests = (from: string) => `from ${from} import Base\n\n\nclass Guest(Base):\n    pass\n`;
  const MODULES = ['inn', 'inn.guests', 'inn.rooms', 'inn.rooms.suite'];

  it('moves code out of a package whose __init__ is on the cycle, with its relative imports', () => {
    const { written } = assertRepairs(ROOMS, MODULES, {
      'inn/rooms/__init__.py': `from .suite import Suite\n${BASE}`,
      'inn/guests.py': guests('.rooms'),
    });
    assert.equal(written['inn/base.py'], BASE.replace('..', '.'));
  });

  it('has the package around a cycle enter it, when nothing else helps', () => {
    const { written, steps } = assertRepairs(ROOMS, MODULES, {
      'inn/__init__.py': 'VERSION = 1',
      'inn/rooms/__init__.py': 'from .suite import Suite\n',
      'inn/rooms/base.py': BASE,
      'inn/guests.py': guests('.rooms.base'),
    });
    assert.match(written['inn/__init__.py'], /^VERSION = 1\n\n(# .*\n)+from \. import rooms {2}# noqa.*\n$/);
    assert.equal(steps[0].safe, false);
  });

  it('gives a step of its own to a crash that the first one hid', () => {
    const pair = (first: string, second: string, above = '') => `
      //- inn/${first}.py
      ${above}
      from inn.${second} import price


      def rate():
          return price()
      //- inn/${second}.py
      def price():
          return rate()


      from inn.${first} import rate`;
    const { steps } = assertRepairs(pair('desk', 'bills') + pair('bar', 'tabs', 'import inn.desk'), [
      'inn.desk',
      'inn.bills',
      'inn.bar',
      'inn.tabs',
    ]);
    assert.equal(steps.length, 2);
  });
});
