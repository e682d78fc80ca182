// A plan in words, for the command line and the editor alike.
import type { Declaration } from '../../analysis/declarations/mention-graph';
import type { Unseen } from '../../analysis/declarations/mutual';
import { tangleWords } from '../../analysis/findings/tangle-wording';
import { counted, listed, numeral } from '../../analysis/findings/wording';
import { groupBy } from '../../common/group-by';
import { folderOf, nameOf } from '../../common/paths';
import { WHOLE_EXPORTS } from '../../languages/load-program';
import type { Namer } from '../../languages/short-names';
import type { Change, Layout } from './layout';
import { isLazyReference, type Remainder } from './remains';
import { filesFreedBy, type Step } from './steps';
import { namesOf, usedNames } from './users';
import { whyLeft } from './why-left';

const MAX_NAMED = 3;

export const LEFT_ALONE = {
  fixtures: "tests' fixtures",
  generated: 'generated files',
  'unknown language': 'a language that is not untangled',
};

/** `a`, `a and b`, or `a and 11 more`. */
const some = (items: readonly string[]): string => listed(items, 2);

/** What a step moves or repoints, what others use most first. */
export function namesIn({ change, before }: Step): string[] {
  if (change.kind === 'move')
    return [
      ...new Set([
        ...usedNames(before.needs, change.pieces),
        ...change.pieces.flatMap((piece) => namesOf(before.needs, piece)),
      ]),
    ];
  const statements = new Set(change.imports.map(({ statement }) => statement));
  const repointed = before.needs.inner.flatMap(
    ({ statement, imported, definition }) =>
      (statement &&
        statements.has(statement) &&
        definition &&
        (definition.pieces.at(0)?.names ?? imported?.name)) ||
      [],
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

export type StepKind = Change['kind'] | 'type-checking';

export function kindOf({ change: { kind, file }, before }: Step): StepKind {
  const isGuarded =
    kind === 'import-type' && before.needs.declarations.module(file).language.guardsTypeImports;
  return isGuarded ? 'type-checking' : kind;
}

/** What a step does, without its payoff. */
export function actionOf(step: Step): string {
  const { change, before } = step;
  const name = before.needs.declarations.shortName;
  const names = some(namesIn(step));
  if (change.kind === 'move') {
    const isNew = !before.files.includes(change.into);
    const isBeside = folderOf(change.into) === folderOf(change.file);
    const path = isBeside ? nameOf(change.into) : change.into.split('/').slice(-2).join('/');
    return `Move ${names} from ${name(change.file)} to ${isNew ? `a new file, ${path}` : name(change.into)}`;
  }
  if (kindOf(step) === 'type-checking') return `Import ${names} under TYPE_CHECKING in ${name(change.file)}`;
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

export const sentenceOf = (step: Step): string => `${actionOf(step)}: ${payoffWords(filesFreedBy(step))}`;

export const unseenWords = ({ file, member }: Unseen, name: Namer): string =>
  member === undefined
    ? `${name(file)} could not be parsed`
    : `the code that ${name(file)} exports as ${member} could not be found`;

/** As in "save (store.ts)", or "save" if `home` goes without saying. */
export function declarationWords({ name }: Declaration, home: string, isHomeKnown = false): string {
  if (name === WHOLE_EXPORTS || name === 'default') return `what ${home} exports`;
  return isHomeKnown ? name : `${name} (${home})`;
}

/** The sentences about a tangle's files that are not mutual. What is unknown is not called only caught. */
function othersWords(others: number, unknown: number): string {
  const are = (some: number): string => (some === 1 ? 'one is' : `${numeral(some)} are`);
  return [
    unknown > 0 ? `. Another ${are(unknown)} unknown, as some code could not be followed` : '',
    others > unknown ? `. The other ${are(others - unknown)} only pulled in by imports` : '',
  ].join('');
}

/** What keeps a tangle together once the steps are taken. The first line says what it is. */
export function remainderLines(layout: Layout, remainder: Remainder): string[] {
  const { files, graph, mutualFiles, unknown, cycle, isLazy, cut } = remainder;
  const name = layout.needs.declarations.shortName;
  const title = files.length > 2 ? tangleWords(graph, graph.whole) : listed(files.map(name));
  const [unseen] = unknown.values();
  if (cycle.length === 0 && unseen)
    return [`${title}: whether they use each other's code is unknown, as ${unseenWords(unseen, name)}`];
  if (cycle.length === 0) return [`${title}: ${whyLeft(layout, files, name)}`];

  const declared = (each: Declaration): string => declarationWords(each, name(layout.homeOf(each.piece)));
  const called = (each: Declaration): string => declarationWords(each, name(layout.homeOf(each.piece)), true);
  const others = files.length - mutualFiles.length;
  // One mention of an object as a whole leads to all its members.
  const mentions = Array.from(groupBy(cut, ({ references }) => references[0]).values(), ([first]) => first);
  const uses = new Set(mentions.map(({ from, to }) => `${called(to)} in ${name(layout.homeOf(from.piece))}`));
  return [
    `${title}: ${others > 0 ? `${numeral(mutualFiles.length)} of them` : 'they'} use each other's code (they are mutual), which no move can change${othersWords(others, unknown.size)}`,
    `Shortest cycle of uses: ${[...cycle.map(declared), called(cycle[0])].join(' → ')}`,
    ...(isLazy
      ? [
          `These are lazy references, such as ORM relations (() => ${cycle[1].name}), which are not read while the files load`,
        ]
      : []),
    ...(cut.every(isLazyReference)
      ? []
      : [`To leave nothing mutual, stop using ${listed([...uses], MAX_NAMED + 1)}`]),
  ];
}
