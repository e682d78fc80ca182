import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseAllDocuments, stringify } from 'yaml';
import type { Data } from '../../../server/src/readers/data/data';
import { BlockReader } from '../../../server/src/readers/data/yaml';
import { attempt } from '../../../server/src/readers/refusal';
import { sample } from '../sample-files';

const valueOf = (data: Data): unknown =>
  data.type === 'object'
    ? Object.fromEntries(data.entries().map(({ name, value }) => [name, valueOf(value)]))
    : data.type === 'array'
      ? data.items().map(valueOf)
      : (data.text ?? '');

/** Whether the quick reader took the text. If so, it must agree with the library. */
function agrees(text: string) {
  const documents = parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false });
  const read = attempt(text, () => new BlockReader(text).read());
  if (!read || 'problem' in read) return false;
  assert.deepEqual(
    documents.flatMap(({ errors }) => errors),
    [],
  );
  // A key that is no name is refused when it is asked for.
  const found = attempt(text, () => ({ value: valueOf(read) }));
  if ('problem' in found) return false;
  const expected = JSON.stringify(documents.at(-1)!.toJS(), (_, value) => value ?? '');
  assert.deepEqual(found.value, JSON.parse(expected));
  return true;
}

describe('the quick reader of YAML', () => {
  const LOCKFILES = ['pnpm-9/pnpm-lock.yaml', 'pnpm-6/pnpm-lock.yaml', 'yarn-4/yarn.lock'].map(sample);

  it('takes what package managers write', () => {
    const extras =
      "---\na: b\n---\nx:\n  engines: {node: '>=8', npm: ^1 || 2}\n  os: [a, b]\n  deprecated: |-\n    Old: use\n\n    y.\n  l:\n  - a # b\n  z: {}\n  ? long\n  : 'it''s'\n";
    for (const text of [...LOCKFILES, extras])
      assert.ok(agrees(text) && agrees(text.replaceAll('\n', '\r\n')), text);
  });

  it('agrees with the library on whatever it takes', () => {
    const word = fc.string({ unit: fc.constantFrom(...'aab1 :#-,[]{}\'"@|>\n'), maxLength: 4 });
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { depthSize: 'small' },
        word,
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(word, tie('value'), { maxKeys: 3 }),
      ),
    }));
    const texts = fc.oneof(
      value.map((each) => stringify({ a: each })),
      fc.constantFrom(...LOCKFILES),
    );
    let taken = 0;
    const property = fc.property(texts, fc.nat(), fc.nat(2), word, (text, place, removed, inserted) => {
      const at = place % text.length;
      assert.ok(agrees(text));
      taken += Number(agrees(text.slice(0, at) + inserted + text.slice(at + removed)));
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_SECONDS ?? 1) * 1000 });
    assert.ok(taken > 200);
  });
});
