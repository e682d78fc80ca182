// A plan in words, for the command line and the editor alike.
import type { Declaration } from '../../analysis/declarations/mention-graph';
import type { Unseen } from '../../analysis/declarations/mutual';
import { counted, numeral, shortPath } from '../../analysis/findings/wording';
import { groupBy } from '../../common/group-by';
import { folderOf, nameOf } from '../../common/paths';
import { WHOLE_EXPORTS } from '../../languages/load-program';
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
const some = ([first, ...rest]: readonly string[]): string =>
  rest.length === 0 ? first : `${first} and ${rest.length === 1 ? rest[0] : `${numeral(rest.length)} more`}`;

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

/** Names a tangle's files by the shortest ends of their paths that tell them apart. */
export function namer({ files }: Layout, root: string): (file: string) => string {
  const byName = groupBy(files, nameOf);
  return (file) => shortPath(file, byName.get(nameOf(file))?.filter((other) => other !== file) ?? [], root);
}

export type StepKind = Change['kind'] | 'type-checking';

export function kindOf({ change: { kind, file }, before }: Step): StepKind {
  const isGuarded =
    kind === 'import-type' && before.needs.declarations.module(file).language.guardsTypeImports;
  return isGuarded ? 'type-checking' : kind;
}

/** What a step does, without its payoff. */
export function actionOf(step: Step, name: (file: string) => string): string {
  const { change, before } = step;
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

export const sentenceOf = (step: Step, name: (file: string) => string): string =>
  `${actionOf(step, name)}: ${payoffWords(filesFreedBy(step))}`;

const unseenWords = ({ file, member }: Unseen, name: (file: string) => string): string =>
  member === undefined
    ? `${name(file)} could not be parsed`
    : `the code that ${name(file)} exports as ${member} could not be found`;

/** What keeps a tangle together once the steps are taken. The first line says what it is. */
export function remainderLines(
  layout: Layout,
  { files, mutualFiles, unknown, cycle, isLazy, cut }: Remainder,
  name: (file: string) => string,
): string[] {
  const title = `${counted(files.length, 'file')} (${some(files.map(name))})`;
  const [unseen] = unknown.values();
  if (cycle.length === 0 && unseen) return [`${title}: unknown, as ${unseenWords(unseen, name)}`];
  if (cycle.length === 0) return [`${title}: ${whyLeft(layout, files, name)}`];
  const declared = (each: Declaration): string => `${name(layout.homeOf(each.piece))}#${each.name}`;
  const others = files.length - mutualFiles.length;
  // One mention of an object as a whole leads to all its members.
  const mentions = Array.from(groupBy(cut, ({ references }) => references[0]).values(), ([first]) => first);
  const names = [
    ...new Set(
      mentions.map(
        ({ from, to }) =>
          `${to.name === WHOLE_EXPORTS ? name(to.file) : to.name} in ${name(layout.homeOf(from.piece))}`,
      ),
    ),
  ];
  const lazy = cut.filter(isLazyReference).length;
  return [
    `${title}: mutual${others > 0 ? ` in ${numeral(mutualFiles.length)}, with ${numeral(others)} more caught between them` : ''}`,
    `Shortest cycle: ${[...cycle, cycle[0]].map(declared).join(' → ')}`,
    ...(isLazy
      ? [
          `These are lazy references, such as ORM relations (() => ${cycle[1].name}), which are not read while the files load`,
        ]
      : []),
    ...(lazy === cut.length
      ? []
      : [
          `Cheapest to cut: ${names.slice(0, MAX_NAMED).join(', ')}${names.length > MAX_NAMED ? ` and ${numeral(names.length - MAX_NAMED)} more` : ''}`,
        ]),
  ];
}
