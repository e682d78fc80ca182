// What must hold for each of the scanners of Java, Kotlin, Go and C, whatever it is given.
import assert from 'node:assert/strict';
import { Lines } from '../../server/src/common/lines';
import { applyEdits } from '../../server/src/common/source-change';
import { Random } from '../../server/src/graph/random';
import { IGNORE_MARK } from '../../server/src/languages/language';
import { languageOf, loaded } from '../../server/src/languages/languages';
import { check } from '../support/check';

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);

/** Each makes a cycle with its `others`. */
const SAMPLES: Record<string, { text: string; others: Record<string, string> }> = {
  'a/A.java': {
    text: '/** Café */\npackage a;\n\nimport b.B;\nimport static b.B.*;\n\npublic class A<T> extends B {\n  String s = "é\\"", t = """\n    x\n    """; char c = \'\\\'\'; /* é */ b.B b;\n}\n',
    others: { 'b/B.java': 'package b; public class B { a.A a; }' },
  },
  'a/a.kt': {
    text: '/* Café /* nested */ */\npackage a\n\nimport b.*\nimport b.B as `C`\n\nfun <T> List<T>.f(x: Int) = "é ${g { "$x" }} $g" + """${C()}""" + b.g()\n',
    others: { 'b/b.kt': 'package b\nclass B\nfun g() = a.f()' },
  },
  'a/a.go': {
    text: '// Café\n\n//go:build (linux || !pro) && go1.18\n\npackage a\n\nimport (\n\t"fmt"\n\t/* é */ b "m/b"\n)\n\nfunc F() {}\n',
    others: { 'go.mod': 'module m', 'b/b.go': 'package b\nimport "m/a"' },
  },
  'a.hpp': {
    text: '// Café\n#pragma once\n#if 0\n#include "no.h"\n#else\n/* é */ #include "b.h"\n#endif\n#include <vector>\n#include \\\n<map>\nauto s = R"x(")x"; int n = 1\'000;\n',
    others: { 'b.h': '#include "a.hpp"' },
  },
};
const FRAGMENTS = [
  ...'"\'`{}()<>\\#$*./:;! \n\r0é\0😀',
  '"""',
  '${',
  '/*',
  '*/',
  '//',
  'R"(',
  '\\\n',
  '#if 0\n',
  '#endif\n',
  '\nimport ',
  'package ',
  'fun ',
  'class ',
  '// roundtrip-ignore\n',
];

for (const [name, { text: sample, others }] of Object.entries(SAMPLES)) {
  const language = loaded(languageOf(name)!);
  const scan = (text: string) => language.scan(Buffer.from(text), `/${name}`);

  describe(`the scanner of ${name}`, () => {
    it('puts every import of a damaged file where it is written', () => {
      const random = new Random(Number(process.env.FUZZ_SEED ?? 1));
      const end = Date.now() + 250 * SECONDS;
      let imports = 0;
      for (let round = 0; round < 3000 || Date.now() < end; round++) {
        let text = sample;
        for (let edits = 1 + random.below(5); edits > 0; edits--) {
          const at = random.below(text.length + 1);
          text =
            text.slice(0, at) +
            FRAGMENTS[random.below(FRAGMENTS.length)] +
            text.slice(at + random.below(3) ** 2);
        }
        text = Buffer.from(text).toString();
        const lines = text.split(/\r\n?|\n/);
        const found = scan(text);
        const written = ({ line, column, length }) => lines[line].slice(column, column + length);
        for (const { specifier, span } of found.imports) {
          const [start] = specifier.split(/[.\r\n]/);
          assert.ok(
            span.length > 0 &&
              written(span)
                .replace(/^["<`]/, '')
                .startsWith(start),
            JSON.stringify(text),
          );
        }
        for (const span of found.ignoreComments)
          assert.equal(written(span), IGNORE_MARK, JSON.stringify(text));
        imports += found.imports.length;
      }
      assert.ok(imports > 1500);
    }).timeout(20_000 + 1000 * SECONDS);

    it('gets through long runs of any fragment', () => {
      const before = scan(sample).imports.map(({ specifier }) => specifier);
      for (const fragment of [...FRAGMENTS, 'a.', '"${', '#if 1\n', '/**/', 'fun (']) {
        const run = fragment.repeat(30_000);
        assert.equal(scan(sample + run).imports[0].specifier, before[0]);
        assert.deepEqual(
          check({
            ...others,
            [name]: sample.replace('(linux', `(${run}linux`).replace('import', `${run}import`),
          }).skipped.filter(({ reason }) => !reason.includes('binary')),
          [],
        );
      }
    });

    it('gives the same for a file however it is saved', () => {
      const answer = (content: string | Buffer) => check({ ...others, [name]: content });
      const clean = answer(sample);
      assert.equal(clean.tangles.length, 1);
      const utf16 = Buffer.from(`\ufeff${sample}`, 'utf16le');
      const saved = [
        `\ufeff${sample}`,
        utf16,
        Buffer.from(utf16).swap16(),
        Buffer.from(sample, 'latin1'),
        ...['\r\n', '\r'].map((end) => sample.replaceAll('\n', end)),
      ];
      for (const content of saved) assert.deepEqual(answer(content), clean);
      for (const end of ['\r\n', '\r'])
        assert.deepEqual(scan(sample.replaceAll('\n', end)).imports, scan(sample).imports);
    });

    it('takes each import out of the graph with the comment of its quick fix', () => {
      const lines = new Lines(sample);
      for (const [index, { span }] of scan(sample).imports.entries()) {
        const start = lines.startOf(span.line) + span.column;
        const { imports } = scan(
          applyEdits(sample, [language.comment!(sample, { start, end: start + span.length }, IGNORE_MARK)]),
        );
        assert.deepEqual(
          imports.map(({ ignoredBy }) => ignoredBy !== undefined),
          imports.map((_, other) => other === index),
        );
      }
    });
  });
}
