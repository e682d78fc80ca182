import { groupBy } from '../../../server/src/common/group-by';
import type { Subject, TangleView } from '../../../server/src/protocol/spanner';
import { shorten } from '../words';

const LONGEST_LABEL = 44;

export function pathsOf(names: readonly string[], subject: Subject): readonly string[] {
  if (subject === 'declarations') return names.map((name) => name.replace(/#(?=[^#]*$)/, '/'));
  // A module may follow a package's name, in brackets.
  const isDotted = subject === 'namespaces' && names.every((name) => !/^\S*\//.test(name));
  return isDotted
    ? names.map((name) => name.replace(/^\S+/, (dotted) => dotted.replaceAll('.', '/')))
    : names;
}

export function labelsOf({ names, shortNames = names }: TangleView, subject: Subject): string[] {
  if (subject === 'declarations') return plainLabels(declarationLabels(shortNames));
  return plainLabels(subject === 'namespaces' ? withoutSharedStart(names) : shortNames);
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

/** A declaration needs its file only if another has its name. */
function declarationLabels(shortNames: readonly string[]): string[] {
  const ownName = (name: string): string => name.slice(name.lastIndexOf('#') + 1);
  const byName = groupBy(shortNames, ownName);
  return shortNames.map((name) => (byName.get(ownName(name))?.length === 1 ? ownName(name) : name));
}

const plainLabels = (names: readonly string[]): string[] => names.map((name) => shorten(name, LONGEST_LABEL));
