// The packages that Python loads on its way to a module.
import assert from 'node:assert/strict';
import { check, edgesIn, tanglesIn } from '../support/check';
import { checkJson, roundtrip } from '../support/cli';
import { skipWithout } from '../support/oracles';
import { change, repository } from '../support/repository';
import { parseFixture, workspace } from '../support/workspace';

const ROOMS = 'from inn.billing.errors import Unpaid\n\n\nclass Room:\n    error = Unpaid\n';
const INN = {
  'main.py': 'import inn.lobby\n',
  'inn/__init__.py': '',
  'inn/lobby.py': 'import inn.rooms\n',
  'inn/rooms.py': ROOMS,
  'inn/billing/__init__.py': 'from inn.billing.bill import total\n',
  'inn/billing/errors.py': 'class Unpaid(Exception):\n    pass\n',
  'inn/billing/bill.py': 'from inn.rooms import Room\n\n\ndef total():\n    return Room\n',
};
const HARMLESS = { ...INN, 'inn/billing/bill.py': 'import inn.rooms\n\n\ndef total():\n    pass\n' };
const CYCLE = ['inn/billing/__init__.py', 'inn/billing/bill.py', 'inn/rooms.py'];

describe('a cycle through a parent package', () => {
  it('is counted, but listed only on request', () => {
    const root = workspace(HARMLESS);
    const { status, stdout } = roundtrip(root, 'check');
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^3 files are on cycles through parent packages.*--include parent\nNo other cycles\./,
    );
    const { tangles, diagnostics, parentTangles } = checkJson(root);
    assert.deepEqual([tangles, diagnostics, parentTangles], [[], [], [{ members: CYCLE }]]);

    const listed = checkJson(root, '--include parent');
    assert.deepEqual([listed.tangles[0].members, listed.parentTangles], [CYCLE, undefined]);
    assert.match(
      roundtrip(root, 'graph --include parent').stdout,
      /rooms.py → inn\/billing\/__init__.py {2}\(parent\)/,
    );
  });

  it('does not run through a package that holds the importer too', () => {
    const files = { 'inn/__init__.py': 'import inn.a\n', 'inn/a.py': 'import inn.b\n', 'inn/b.py': '' };
    assert.deepEqual(tanglesIn(files, { include: ['parent'] }), []);
  });

  it('runs through a folder that has no __init__.py', () => {
    const files = parseFixture(`
      //- shop/__init__.py
      import desk
      //- shop/plain/till.py
      //- desk.py
      import shop.plain.till`);
    assert.deepEqual(tanglesIn(files, { include: ['parent'] }), [['desk.py', 'shop/__init__.py']]);
  });

  it('counts for an import in a function only if that counts, and never for one of types', () => {
    const under = (heading: string) => ({
      ...HARMLESS,
      'inn/rooms.py': `${heading}:\n    import inn.billing.errors\n`,
    });
    assert.deepEqual(tanglesIn(under('def f()'), { include: ['parent'] }), []);
    assert.deepEqual(tanglesIn(under('def f()'), { include: ['lazy'] }), []);
    assert.deepEqual(tanglesIn(under('def f()'), { include: ['lazy', 'parent'] }), [CYCLE]);
    assert.deepEqual(tanglesIn(under('if TYPE_CHECKING'), { include: ['type', 'parent'] }), []);
  });

  it('is taken out by a comment on the import', () => {
    const files = { ...HARMLESS, 'inn/rooms.py': ROOMS.replace('\n', '  # roundtrip-ignore\n') };
    const { tangles, diagnostics } = check(files, { include: ['parent'] });
    assert.deepEqual([tangles, diagnostics], [[], []]);
  });

  it('leaves the word "parent" in a graph file an ordinary edge', () => {
    const root = workspace({ 'family.csv': 'from,to,kind\na,b,parent\nb,a,parent\n' });
    assert.equal(checkJson(root, 'family.csv').tangles.length, 1);
  });
});

describe('a crash through a parent package', () => {
  it('shows its own cycle', () => {
    const [{ message, cycle }] = check(INN).diagnostics;
    assert.match(message, /parent package: bill.py → rooms.py → billing\/__init__.py → bill.py$/);
    assert.deepEqual(cycle, ['inn/billing/bill.py', 'inn/rooms.py', 'inn/billing/__init__.py']);
  });

  it('is reported for each file on its chain of imports, and for no other', () => {
    const root = workspace(INN);
    const failing = Object.keys(INN).filter((file) => roundtrip(root, `check ${file}`).status === 1);
    assert.deepEqual(failing.sort(), [...CYCLE, 'inn/lobby.py', 'main.py'].sort());
  });

  it('has the new import as its culprit', function () {
    skipWithout('git', this);
    const root = change(repository({ ...INN, 'inn/rooms.py': 'class Room:\n    pass\n' }), {
      'inn/rooms.py': ROOMS,
    });
    for (const path of ['.', 'inn/rooms.py'])
      assert.deepEqual(
        checkJson(root, `${path} --since main`).diagnostics.map(({ file, severity, culprit }) => [
          file,
          severity,
          culprit,
        ]),
        [
          ['inn/billing/bill.py', 'error', undefined],
          ['inn/rooms.py', 'information', true],
        ],
      );
  });

  it('is not new for a file on its chain if it was there before', function () {
    skipWithout('git', this);
    const root = change(repository(INN), { 'inn/lobby.py': 'import inn.rooms\n\nOPEN = True\n' });
    assert.deepEqual(checkJson(root, 'inn/lobby.py --since main').diagnostics, []);
  });
});

describe('a Python module that imports', () => {
  it('itself as a script is on no cycle', () => {
    const importing = (heading: string) => edgesIn({ 'tool.py': `${heading}:\n    import tool\n` });
    assert.deepEqual(importing('if __name__ == "__main__"'), []);
    assert.deepEqual(importing('def f()'), ['tool.py -> tool.py lazy']);
  });

  it('each module of its package has an edge to each', () => {
    const edges = (code: string) =>
      edgesIn({ 'p/__init__.py': code, 'p/a.py': '', 'p/b/__init__.py': '', 'p/c/d.py': '' });
    for (const code of [
      'for _, name, _ in pkgutil.iter_modules(__path__):\n    import_module("." + name, __name__)\n',
      'for m in walk_packages(__path__, __name__ + "."):\n    if m.ispkg: continue\n    __import__(m.name)\n',
      'ALL = [importlib.import_module(f"{__name__}.{m.name}") for m in iter_modules(__path__)]\n',
    ])
      assert.deepEqual(edges(code), ['p/__init__.py -> p/a.py', 'p/__init__.py -> p/b/__init__.py'], code);
    assert.deepEqual(
      edges('for m in iter_modules(__path__):\n    import_module(f"{__name__}.{m.name}.views")\n'),
      [],
    );
    assert.deepEqual(
      edges('for m in iter_modules(other.__path__):\n    import_module(f".{m.name}", "other")\n'),
      [],
    );
  });
});
