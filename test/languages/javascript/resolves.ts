import assert from 'node:assert/strict';
import { edgesIn } from '../../support/check';
import { parseFixture } from '../../support/workspace';

/** Where each specifier leads from `importer`: a file, `?` if unresolved, or nothing if it is not ours. */
export function resolves(fixture: string, importer: string, expected: Record<string, string>) {
  const folder = importer.slice(0, importer.lastIndexOf('/') + 1);
  const specifiers = Object.keys(expected);
  const names = specifiers.map((_, index) => `${folder}${index}-${importer.slice(folder.length)}`);
  const edges = edgesIn({
    ...parseFixture(fixture),
    ...Object.fromEntries(names.map((name, index) => [name, `import '${specifiers[index]}';`])),
  });
  const targetOf = (name: string) =>
    (edges.find((edge) => edge.startsWith(`${name} `))?.split(' -> ')[1] ?? '').replace(/^\?.*/, '?');
  assert.deepEqual(
    Object.fromEntries(specifiers.map((specifier, index) => [specifier, targetOf(names[index])])),
    expected,
  );
}

export const empty = (...names: string[]) => names.map((name) => `//- ${name}\n`).join('');
