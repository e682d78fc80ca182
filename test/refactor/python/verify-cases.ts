// Changes to Python programs, each with its verdict. CPython confirms that only the safe ones leave the program alone.
import type { VerifyCase } from '../verify-cases';

type Texts = Record<string, string>;

const main = (code: string) => `${code}\n\nif __name__ == "__main__":\n    pass\n`;
const program = (code: string, modules: Texts): Texts => ({
  'main.py': main(code),
  'inn/__init__.py': '',
  ...inInn(modules),
});
const inInn = (modules: Texts): Texts =>
  Object.fromEntries(Object.entries(modules).map(([name, text]) => [`inn/${name}.py`, `${text}\n`]));

/** `inn/a.py` has these statements, and the change turns them round. */
const turned = (first: string, second: string, others: Texts, code = 'import inn.a') => ({
  before: program(code, { a: `${first}\n${second}`, ...others }),
  after: inInn({ a: `${second}\n${first}` }),
  run: 'main.py',
});

export const PYTHON_CASES: Record<string, VerifyCase> = {
  'definitions change places': {
    ...turned('from inn.b import B', 'from inn.c import C', { b: 'class B: pass', c: 'class C: pass' }),
    verdict: 'safe',
  },
  'effects change places': {
    ...turned('from inn.b import B', 'from inn.c import C', { b: 'B = print(1)', c: 'C = print(2)' }),
    verdict: 'review',
  },
  'a name is used above its import': {
    ...turned('from inn.b import B', 'A = B', { b: 'B = 1' }),
    verdict: 'broken',
    reason: /used before it is imported/,
  },
  'an import takes a name too early': {
    ...turned('A = 1', 'import inn.b', { b: 'from inn.a import A' }),
    verdict: 'broken',
    reason: /would take A before it is there/,
  },
  'a member is taken too early': {
    ...turned('A = 1', 'import inn.b', { b: 'from inn import a\nB = a.A' }),
    verdict: 'broken',
    reason: /would take A before it is there/,
  },
  'a star takes less': {
    ...turned('A = 1', 'import inn.b', { b: 'from inn.a import *' }, 'import inn.a\nprint(inn.b.A)'),
    verdict: 'broken',
  },
  'a name that was missed is found': {
    ...turned(
      'import inn.b',
      'A = 1',
      {
        b: 'try:\n    from inn.a import A\nexcept ImportError:\n    A = 0',
      },
      'import inn.a\nprint(inn.b.A)',
    ),
    verdict: 'review',
    reason: /takes A too early today/,
  },
  'a call may use a name that is not yet bound': {
    ...turned('A = 1', 'import inn.b', {
      b: 'import inn\ndef peek():\n    import inn.a as a\n    return hasattr(a, "A")\nprint(peek())',
    }),
    verdict: 'review',
    reason: /before a.py has bound A/,
  },
  'a module is no longer loaded for a file that does not import it': {
    before: program('import inn.a\nimport inn.user\nprint(inn.user.run())', {
      a: 'import inn.b',
      b: 'B = 1',
      user: 'import inn\ndef run():\n    return inn.b.B',
    }),
    after: inInn({ a: '' }),
    run: 'main.py',
    verdict: 'broken',
    reason: /uses it without importing it/,
  },
  'a package no longer loads a module for one of its own that relies on it': {
    before: {
      'pyproject.toml': '[project]\nname = "inn"\n',
      ...inInn({
        __init__: 'from . import a',
        a: 'from . import b',
        b: 'B = 1',
        user: 'import inn\nprint(inn.b.B)',
      }),
    },
    after: inInn({ a: '' }),
    run: 'import inn.user',
    verdict: 'broken',
    reason: /uses it without importing it/,
  },
  'a function enters a cycle from its bad side': {
    before: program('import inn.a\nprint(inn.a.run())', {
      a: 'import inn.b\ndef run():\n    from inn.c import C\n    return C',
      b: 'B = 1\nfrom inn.c import C',
      c: 'from inn.b import B\nC = B',
    }),
    after: inInn({ a: 'def run():\n    from inn.c import C\n    return C' }),
    run: 'main.py',
    verdict: 'broken',
    reason: /a function then imports c.py/,
  },
  'a module that no program starts at can no longer be imported first': {
    before: program('import inn.a', { a: 'A = 1\nfrom inn.b import B', b: 'B = 1\nimport inn.a' }),
    after: inInn({ b: 'import inn.a\nB = 1' }),
    run: 'import inn.b',
    verdict: 'broken',
    reason: /if b.py is imported first/,
  },
  'only an import on a branch still has an effect run': {
    before: program('NEVER = 0\nif NEVER:\n    import inn.b\nimport inn.a', {
      a: 'import inn.b',
      b: 'print(1)',
    }),
    after: inInn({ a: '' }),
    run: 'main.py',
    verdict: 'broken',
  },
};
