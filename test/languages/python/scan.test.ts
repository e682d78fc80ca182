import assert from 'node:assert/strict';
import { scanPython } from '../../../server/src/languages/python/scan';
import { textAt } from '../../readers/read';

/** Each import as its specifier, then its names, kind and whether it is ignored. */
function check(source: string, expected: string): void {
  for (const newline of ['\n', '\r\n', '\r']) {
    const { imports } = scanPython(Buffer.from(source.replaceAll('\n', newline)));
    const described = imports.map(({ specifier, names, kind, ignoredBy, alias }) => {
      const listed = names?.map(
        (each) =>
          `${each.name}${each.alias ? `=${each.alias}` : ''}${each.ignoredBy && !ignoredBy ? '!' : ''}`,
      );
      return `${specifier}${alias ? `=${alias}` : ''}${listed ? `(${listed.join(' ')})` : ''}${ignoredBy ? '!' : ''}${kind === 'load' ? '' : ` ${kind}`}`;
    });
    assert.equal(described.join(', '), expected);
  }
}

describe('Python scanner', () => {
  it('takes a call for an import if it names its module outright', () => {
    check(
      'import importlib\nm = importlib.import_module("a.b")\nn = [import_module(\n  name="c")]',
      'importlib, a.b, c',
    );
    check(
      `import_module('.d', __package__); import_module('..e', package='p.q'); __import__('f')`,
      '.d, p.e, f',
    );
    check(
      'def f():\n  return import_module("a")  # roundtrip-ignore\ng = lambda: import_module("b")',
      'a! lazy, b lazy',
    );
    check(
      `import_module(name); import_module('a' + b); import_module(f'a'); x.import_module('a'); import_module('.a', base)`,
      '',
    );
    check(`# import_module('a')\n"import_module('a')"\nmy_import_module('a')`, '');
  });

  it('reads every form of import', () => {
    check('import a, b.c as d; import e . f', 'a, b.c=d, e.f');
    check(
      'from . import a\nfrom ...b.c import *\nfrom.import(x)\nfrom .importlib import y',
      '.(a), ...b.c(*), .(x), .importlib(y)',
    );
    check(
      'from a import (\n  b as c,  # why\n\n  d,\n)\nfrom \\\n  e import \\\n f, \\\n g',
      'a(b=c d), e(f g)',
    );
  });

  it('is not fooled by strings, comments or other uses of the words', () => {
    check('"""\nimport a \\"""\n"""\nx = "import b\\\nimport c" # import d\nr\'\\\'\'; import e', 'e');
    check('x = (yield\n  from a)\nraise E \\\n  from b\nimported = 1\nx.import_ = 2\nimport c', 'c');
  });

  it('follows the nesting of f-strings', () => {
    check(
      'f"{x["#"]:{w}} {{" ; import a\nf"{\'(\'}"\nimport b\nrf"""{\n# """\n1}\nimport no\n"""\nf"{x:#x}"; import c',
      'a, b, c',
    );
    check('if"{":\n  import a', 'a');
  });

  it('loads what is under try, if, with and class', () => {
    check('try: import a\nexcept E:\n  import b\nclass C:\n  with x:\n    if y: import c', 'a, b, c');
  });

  it('defers what is in a function', () => {
    check(
      'def f(a,\nb=(1,\n2)):\n  import a\n# x\n\n  class C:\n    import b\nimport c',
      'a lazy, b lazy, c',
    );
    check(
      'class C:\n\tasync def f(): import a; import b\n\timport c\ndefault = 1\nimport d',
      'a lazy, b lazy, c, d',
    );
    check('def f():\n  x = """\nno\n"""\n  y = \\\n1\n  import a', 'a lazy');
  });

  it('follows guards through their branches', () => {
    check('if TYPE_CHECKING:\n  import a\nelse:\n  import b\nimport c', 'a type, b, c');
    check(
      'if not (t.TYPE_CHECKING):\n  import a\nelif x:\n  import b\nelse:\n  import c',
      'a, b type, c type',
    );
    check(
      'if x: pass\nelif TYPE_CHECKING and y[1:]: import a\nif TYPE_CHECKING or DOCS: import b',
      'a type, b',
    );
    check(
      'from typing import TYPE_CHECKING as TC\ndef f():\n  if TC:\n    import a',
      'typing(TYPE_CHECKING=TC), a type',
    );
    check(
      'if \'__main__\' == __name__:\n  import a\nif __name__ != "__main__":\n  import b\nelse:\n  import c',
      'a lazy, b, c lazy',
    );
    for (const test of ['TYPE_CHECKING is True', 't.TYPE_CHECKING != False', 'MYPY'])
      check(`if ${test}:\n  import a\nelse:\n  import b`, 'a type, b');
    for (const test of ['TYPE_CHECKING is not True', 'TYPE_CHECKING == False'])
      check(`if ${test}:\n  import a\nelse:\n  import b`, 'a, b type');
    check('if not TYPE_CHECKING:\n  pass\nfor x in y:\n  pass\nelse:\n  import a', 'a');
  });

  it('survives half-typed code', () => {
    check(
      'x = f(1,\nimport a\ny = [\nfrom b import c\nz = "open\nimport d\nw = f"{v"\nimport e',
      'a, b(c), d, e',
    );
    check('from a import (b,\nimport c\nfrom d import\nfrom e\nimport', 'a(b), c, d()');
    check('x = f"{v\nimport a', 'a');
  });

  it('applies roundtrip-ignore to its own line, or to the next', () => {
    check(
      'import a  # roundtrip-ignore\nimport b\n# roundtrip-ignore: why\nimport c\nx = "roundtrip-ignore"\nimport d',
      'a!, b, c!, d',
    );
    check(
      'from a import (\n  b,  # roundtrip-ignore\n  c,\n  # roundtrip-ignore\n  d,\n)\nfrom e import (\n  f,\n)  # roundtrip-ignore',
      'a(b! c d!), e(f)!',
    );
  });

  it('counts columns in UTF-16', () => {
    const source = '"é"\r\nx = "😀"; from été.b import (\n  ç)  # 日 roundtrip-ignore';
    const { imports, ignoreComments } = scanPython(Buffer.from(source));
    const spans = [imports[0].span, ...(imports[0].names ?? []).map(({ span }) => span), ...ignoreComments];
    assert.deepEqual(
      spans.map((span) => textAt(source, span)),
      ['été.b', 'ç', 'roundtrip-ignore'],
    );
  });
});
