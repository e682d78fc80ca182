import { groupBy } from '../../../server/src/common/group-by';
import { isIndexFile } from '../../../server/src/languages/index-files';
import type { Subject } from '../../../server/src/protocol/spanner';
import { shorten } from '../words';

const LONGEST_LABEL = 44;
/** File names that say nothing without their folder. */
const isGeneric = (name: string): boolean => isIndexFile(name) || /^mod\.\w+$/.test(name);

export function pathsOf(names: readonly string[], subject: Subject): readonly string[] {
  if (subject === 'declarations') return names.map((name) => name.replace(/#(?=[^#]*$)/, '/'));
  // A module may follow a package's name, in brackets.
  const isDotted = subject === 'namespaces' && names.every((name) => !/^\S*\//.test(name));
  return isDotted
    ? names.map((name) => name.replace(/^\S+/, (dotted) => dotted.replaceAll('.', '/')))
    : names;
}

export function labelsOf(names: readonly string[], paths: readonly string[], subject: Subject): string[] {
  if (subject === 'modules' || subject === 'declarations') return fileLabels(paths);
  if (subject === 'folders') return plainLabels(names.map((name) => /[^/]*\/?$/.exec(name)?.[0] ?? name));
  return plainLabels(subject === 'namespaces' ? withoutSharedStart(names) : names);
}

/** `com.example.shop` and `com.example.shop.cart` become `shop` and `shop.cart`. */
function withoutSharedStart(names: readonly string[]): string[] {
  const starts = Array.from((names[0] ?? '').split(' ')[0].matchAll(/[./]/g), ({ index }) =>
    names[0].slice(0, index + 1),
  );
  const shared = starts.findLast((start) => names.every((name) => name.startsWith(start))) ?? '';
  return names.map((name) => name.slice(shared.length));
}

/** An ending like `.entity.ts`, if most labels have it. */
export function sharedEnding(labels: readonly string[]): string | undefined {
  const byEnding = groupBy(labels, (label) => /(?<=\w)\.[a-z]+\.[a-z]+$/.exec(label)?.[0]);
  return [...byEnding].find(([ending, { length }]) => ending && length > labels.length / 2)?.[0];
}

/** The shortest ending of each path that no other shares. */
export function fileLabels(paths: readonly string[]): string[] {
  const segments = paths.map((path) => path.split('/'));
  const labels: string[] = [];
  let undecided = paths.map((_, index) => index);
  for (let length = 1; undecided.length > 0; length++) {
    const uses = new Map<string, number>();
    for (const index of undecided) {
      labels[index] = segments[index].slice(-length).join('/');
      uses.set(labels[index], (uses.get(labels[index]) ?? 0) + 1);
    }
    undecided = undecided.filter(
      (index) =>
        segments[index].length > length && (uses.get(labels[index]) !== 1 || isGeneric(labels[index])),
    );
  }
  return plainLabels(labels);
}

const plainLabels = (names: readonly string[]): string[] => names.map((name) => shorten(name, LONGEST_LABEL));
