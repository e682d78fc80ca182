// A plan in words, for the command line and the editor alike.
import { groupBy } from '../../readers/group-by';
import type { Piece } from '../../readers/languages/top-level';
import { nameOf } from '../../readers/paths';
import { counted, numeral, shortPath } from '../findings/wording';
import { usedNames } from './changes';
import type { Layout } from './layout';
import { isLazyReference, type Remainder } from './remains';
import { filesFreedBy, type Step } from './steps';

const MAX_NAMED = 3;

export const LEFT_ALONE = {
  fixtures: "tests' fixtures",
  generated: 'generated files',
  'unknown language': 'a language without declarations',
};

/** `a`, `a and b`, or `a and 11 more`. */
const some = ([first, ...rest]: readonly string[]): string =>
  rest.length === 0 ? first : `${first} and ${rest.length === 1 ? rest[0] : `${numeral(rest.length)} more`}`;

/** What a step moves or repoints, what others use most first. */
export function namesIn({ change, before }: Step): string[] {
  if (change.kind === 'move')
    return [
      ...new Set([...usedNames(before, change.pieces), ...change.pieces.flatMap(({ names }) => names)]),
    ];
  const statements = new Set(change.imports.map(({ statement }) => statement));
  const repointed = before.needs.inner.flatMap(
    ({ statement, definition }) =>
      (statement && statements.has(statement) && definition?.pieces[0].names) || [],
  );
  const all = [...statements].flatMap(({ names }) => names.map(({ local, name }) => local ?? name));
  return [
    ...new Set(
      change.kind === 'bypass'
        ? repointed.filter((name) => name !== 'default').concat(repointed.includes('default') ? all : [])
        : all,
    ),
  ];
}

/** Names a tangle's files by the shortest ends of their paths that tell them apart. */
export function namer({ files }: Layout, root: string): (file: string) => string {
  const byName = groupBy(files, nameOf);
  return (file) => shortPath(file, byName.get(nameOf(file))?.filter((other) => other !== file) ?? [], root);
}

/** What a step does, without its payoff. */
export function actionOf(step: Step, name: (file: string) => string): string {
  const { change, before } = step;
  const names = some(namesIn(step));
  if (change.kind === 'move') {
    const isNew = !before.files.includes(change.into);
    return `Move ${names} from ${name(change.file)} to ${isNew ? `a new file, ${nameOf(change.into)}` : name(change.into)}`;
  }
  if (change.kind === 'import-type')
    return `Import ${names} only as ${namesIn(step).length > 1 ? 'types' : 'a type'} in ${name(change.file)}`;
  const importers = [...new Set(change.imports.map(({ file }) => file))];
  return `Bypass ${name(change.file)} in ${importers.length > 2 ? counted(importers.length, 'file') : some(importers.map(name))}`;
}

export function payoffWords(filesFreed: number): string {
  return filesFreed > 0
    ? `${counted(filesFreed, 'file leaves', 'files leave')} the tangle`
    : 'later steps need it';
}

export const sentenceOf = (step: Step, name: (file: string) => string): string =>
  `${actionOf(step, name)}: ${payoffWords(filesFreedBy(step))}`;

/** What keeps a tangle together once the steps are taken. The first line says what it is. */
export function remainderLines(
  layout: Layout,
  { files, mutualFiles, cycle, isLazy, cut }: Remainder,
  name: (file: string) => string,
): string[] {
  const { rearranger, declarations, editable, members } = layout.needs;
  const title = `${counted(files.length, 'file')} (${some(files.map(name))})`;
  if (cycle.length === 0) {
    const whyFixed = (file: string): string | undefined =>
      declarations.unparsed.has(file)
        ? 'not parsed'
        : editable.has(file)
          ? rearranger.whyKeptWhole(file)
          : 'not to be changed';
    const fixed = files.find((file) => members.has(file) && whyFixed(file));
    const reason = fixed
      ? `${name(fixed)} is ${whyFixed(fixed)}`
      : 'no step that keeps it working is worth its cost';
    return [
      `${title}: ${files.some((file) => declarations.unparsed.has(file)) ? '' : 'accidental, but '}${reason}`,
    ];
  }
  const declared = (piece: Piece): string => `${name(layout.homeOf(piece))}#${piece.names[0]}`;
  const others = files.length - mutualFiles.length;
  const names = [...new Set(cut.map(({ from, to }) => `${to.names[0]} in ${name(layout.homeOf(from))}`))];
  const lazy = cut.filter(isLazyReference).length;
  return [
    `${title}: mutual${others > 0 ? ` in ${numeral(mutualFiles.length)}, with ${numeral(others)} more caught between them` : ''}`,
    `Shortest cycle: ${[...cycle, cycle[0]].map(declared).join(' → ')}`,
    ...(isLazy
      ? [
          `These are lazy references, such as ORM relations (() => ${cycle[1].names[0]}), which are not read while the files load`,
        ]
      : []),
    ...(lazy === cut.length
      ? []
      : [
          `Cheapest to cut: ${names.slice(0, MAX_NAMED).join(', ')}${names.length > MAX_NAMED ? ` and ${numeral(names.length - MAX_NAMED)} more` : ''}`,
        ]),
  ];
}
