// The files from which a package's style is learnt.
import { groupBy } from '../../../../common/group-by';
import { ancestorsOf, isInside } from '../../../../common/paths';
import { isTest } from '../../../entry';
import { isJavaScriptSource } from '../../dialect';
import type { Sources } from '../bypass';
import { prefixOf } from './import-groups';

/** Enough files to show a package's rules, and few enough to parse while the user waits for a quick fix. */
const SAMPLE_SIZE = 120;
const FILES_FOR_EACH_KIND = 4;

/** Tests are often held to other rules. */
export const importersAmong = (sources: Sources, root: string): string[] =>
  sources.files.filter(
    (file) => isJavaScriptSource(file) && sources.links(file).length > 0 && !isTest(root, file),
  );

/** Files from all over a package, or from the folders around a small one, and a few for each rare kind of specifier. */
export function sampleOf(
  home: string,
  importers: readonly string[],
  sources: Sources,
  root: string,
): string[] {
  let files: string[] = [];
  for (const folder of ancestorsOf(home)) {
    files = importers.filter((file) => isInside(file, folder));
    if (files.length >= SAMPLE_SIZE / 2 || folder === root) break;
  }
  const step = Math.ceil(files.length / SAMPLE_SIZE);
  const sample = new Set(files.filter((_, index) => index % step === 0));

  const kindOf = (specifier: string): string => (specifier === '.' ? 'its own folder' : prefixOf(specifier));
  const uses = files.flatMap((file) =>
    sources.links(file).map(({ specifier }) => ({ file, kind: kindOf(specifier) })),
  );
  for (const same of groupBy(uses, ({ kind }) => kind).values()) {
    const users = [...new Set(same.map(({ file }) => file))];
    if (users.filter((file) => sample.has(file)).length >= FILES_FOR_EACH_KIND) continue;
    for (const file of users.slice(0, FILES_FOR_EACH_KIND)) sample.add(file);
  }
  return [...sample];
}
