import assert from 'node:assert/strict';
import { formatDot } from '../../server/src/reports/dot';
import type { Drawing } from '../../server/src/reports/drawing';
import { formatMermaid } from '../../server/src/reports/mermaid';

const pair = (weight: number): Drawing => ({
  nodes: ['src/a.ts', 'end', 'alone'],
  edges: [
    { from: 'src/a.ts', to: 'end', weight, kind: 'load' },
    { from: 'end', to: 'src/a.ts', weight: 1, kind: 'lazy' },
  ],
});
const lines = (text: string) => text.split('\n').map((line) => line.trim());
const named = (name: string): Drawing => ({ nodes: [name], edges: [] });

describe('DOT', () => {
  it('lists every node and styles edges by kind', () => {
    assert.deepEqual(lines(formatDot(pair(1))).slice(3), [
      '"src/a.ts";',
      '"end";',
      '"alone";',
      '"src/a.ts" -> "end";',
      '"end" -> "src/a.ts" [kind=lazy, style=dashed];',
      '}',
      '',
    ]);
  });

  it('gives weights once any edge has one', () => {
    assert.match(formatDot(pair(1e-9)), /"end" \[weight="1e-9", label="1e-9"\];\n.*weight="1"/);
  });

  for (const [name, statement] of [
    ['a"];b', String.raw`"a\"];b";`],
    ['C:\\new\\', String.raw`"C:\\new\\";`],
    ['&lt;', '"&lt;" [label="&amp;lt;"];'],
    ['%5', '"%5" [label="%5"];'],
    ['a\x1b[2J\n\x9b', '"a␛[2J␊<U+009B>";'],
  ]) {
    it(`keeps ${statement} as text`, () => assert.equal(lines(formatDot(named(name)))[3], statement));
  }
});

describe('Mermaid', () => {
  it('numbers the nodes, so that no name is taken for a keyword', () => {
    assert.deepEqual(lines(formatMermaid(pair(2.5))), [
      'flowchart LR',
      'n0["src/a.ts"]',
      'n1["end"]',
      'n2["alone"]',
      'n0 -->|"2.5"| n1',
      'n1 -.->|"1 lazy"| n0',
      '',
    ]);
  });

  for (const [name, label] of [
    ['<b>"</b>', '#60;b#62;#34;#60;/b#62;'],
    ['__init__.py', '#95;#95;init#95;#95;.py'],
    ['%%{`$#', '#37;#37;#123;#96;#36;#35;'],
    ['é😀', 'é#128512;'],
    ['', '#32;'],
    ['- www.a icon@2x.png', '#45; www#46;a icon#64;2x.png'],
    ['1. @scope/a-1.0', '1#46; @scope/a-1.0'],
  ]) {
    it(`keeps "${name}" as text`, () => assert.equal(lines(formatMermaid(named(name)))[1], `n0["${label}"]`));
  }
});
