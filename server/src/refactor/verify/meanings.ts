// Checks that every name means after a change what it meant before. Only then do today's footprints hold for the
// rewritten code, and only then does it compile as it did.
import { type Declarations, isValue } from '../../analysis/declarations/declarations';
import { isImport } from '../../analysis/loading/footprints/footprint';
import { linksOf } from '../../analysis/modules/module';
import { folderOf, resolvePath } from '../../common/paths';
import type { ImportStatement, Piece } from '../../languages/top-level';
import type { Changed } from './changed';
import { isMissed } from './lost-exports';
import { quoteCode } from './reasons';
import type { Today } from './today';

/** What a name leads to. */
interface Meaning {
  /** The same for two names if they lead to one declaration. */
  readonly key: string;
  /** Some import or export on the way passes on its type alone. */
  readonly isOnlyType: boolean;
}

/** A version of the program, and the file in which each of its declarations is after the change. */
interface Side {
  readonly declarations: Declarations;
  homeOf(piece: Piece): string;
  /** Whether the copy that a file's `export default a` makes could differ from `a`. */
  copyMatters(file: string): boolean;
}

export function droppedCode(today: Today, { dropped }: Changed): string | undefined {
  const operation = dropped.at(0);
  return operation && `${quoteCode({ operation, at: operation.at }, today)} would be in no file`;
}

/** The first thing that is wrong, in words. */
export function changedMeaning(today: Today, changed: Changed): string | undefined {
  const name = today.declarations.shortName;
  for (const file of changed.files) {
    const fault = unreadable(file, today, changed);
    if (fault) return `${name(file)} ${fault}`;
  }
  const homeOf = homeFinder(today, changed);
  const copyMatters = (home: string): boolean => mayCopyDiffer(home, changed);
  const before: Side = { declarations: today.declarations, homeOf, copyMatters };
  const after: Side = { declarations: changed.declarations, homeOf: ({ file }) => file, copyMatters };
  const isLost = (file: string, exported: string): boolean =>
    isMissed(file, exported, (barrel) => exportsTheSame(barrel, exported, before, after), today, changed);
  for (const file of changed.edited) {
    // Where the statements are not listed, no code moves, and the rewriter answers for the imports.
    if (!today.sources.program(today.sources.module(file))?.statements) continue;
    const fault =
      changedExport(file, before, after, isLost) ??
      (changed.isRetiming ? undefined : changedMention(file, before, after));
    if (fault) return `in ${name(file)}, ${fault}`;
  }
  return undefined;
}

function unreadable(file: string, today: Today, changed: Changed): string | undefined {
  const { links, unresolved } = linksOf(changed.sources.module(file));
  const missedToday = (specifier: string): boolean =>
    changed.edited.some((each) =>
      linksOf(today.sources.module(each)).unresolved.some((old) => old.specifier === specifier),
    );
  const missed =
    links.find(({ target }) => !changed.modules.get(target)) ??
    unresolved.find(({ specifier }) => !missedToday(specifier));
  if (missed) return `would import "${missed.specifier}", which leads nowhere`;
  return changed.declarations.topLevel(file) ? undefined : 'would not parse';
}

const exportsTheSame = (file: string, name: string, before: Side, after: Side): boolean =>
  isKept(exportedMeaning(before, file, name), exportedMeaning(after, file, name));

/** `isLost` says whether something would miss a name that a file stops exporting. */
function changedExport(
  file: string,
  before: Side,
  after: Side,
  isLost: (file: string, name: string) => boolean,
): string | undefined {
  const [had, has] = [before, after].map(({ declarations }) => declarations.exportedNames(file));
  for (const name of had)
    if (has.has(name) ? !exportsTheSame(file, name, before, after) : isLost(file, name))
      return `the export ${name} would change`;
  const [oldStars, newStars] = [before, after].map(({ declarations }) =>
    String(
      declarations
        .topLevel(file)
        ?.imports.flatMap((each) => (each.isStar ? each.specifier : []))
        .sort(),
    ),
  );
  if (oldStars !== newStars) return 'the files whose names it passes on would change';
  const listed = [...has].filter((name) => !had.has(name));
  const wasPassedOn = (name: string): boolean => before.declarations.findExport(file)(name) !== undefined;
  const hidden = listed.find((name) => wasPassedOn(name) && !exportsTheSame(file, name, before, after));
  if (hidden !== undefined) return `the export ${hidden} would change`;
  const gained = listed.find((name) => !wasPassedOn(name));
  // Every import makes an attribute, so nothing can count on there being no further one.
  if (before.declarations.topLevel(file)?.attributes) return undefined;
  return gained !== undefined && before.declarations.takenWhole().has(file)
    ? `${gained} would be exported, and the file is used as a whole`
    : undefined;
}

/** But for a namespace's members, a piece's text stays as it is, so it mentions the same names wherever it goes. */
function changedMention(file: string, before: Side, after: Side): string | undefined {
  const checked = new Set<string>();
  // Without type imports, types are only in comments.
  const hasTypes = before.declarations.topLevel(file)?.hasTypeImports;
  for (const piece of before.declarations.piecesOf(file)) {
    const home = before.homeOf(piece);
    const members = before.declarations.references(piece).filter(({ throughNamespace }) => throughNamespace);
    if (members.length > 0 && !isFoundAgain(piece, before, after))
      return `${members[0].mention.name}.${members[0].throughNamespace} would mean something else`;
    const namespaces = new Set(members.map(({ mention }) => mention));
    for (const mention of piece.mentions().filter((each) => !namespaces.has(each))) {
      const { name, as, changes } = mention;
      const use = `${home} ${name} ${as} ${changes}`;
      if (checked.has(use) || (as === 'type' && !hasTypes)) continue;
      checked.add(use);
      if (isImportedAlike(before.declarations, file, after.declarations, home, name)) continue;

      const [meant, means] = [localMeaning(before, file, name), localMeaning(after, home, name)];
      if (meant.key !== means.key) return `${name} would mean something else`;
      if (!isKept(meant, means) && before.declarations.follow(file, mention)?.isValue)
        return `${name} would be imported only as a type`;
      const wasOwn = before.declarations.declaredIn(file).has(name);
      if (changes === 'variable' && wasOwn && !after.declarations.declaredIn(home).has(name))
        return `${name} would be assigned where it is imported`;
    }
  }
  return undefined;
}

/** Whether a piece of its home mentions the same things in the same order, however they are spelled. */
function isFoundAgain(piece: Piece, before: Side, after: Side): boolean {
  const wanted = meaningsIn(piece, before);
  return after.declarations
    .piecesOf(before.homeOf(piece))
    .filter(({ names }) => String(names) === String(piece.names))
    .map((each) => meaningsIn(each, after))
    .some((found) => found.length === wanted.length && wanted.every((each, at) => isKept(each, found[at])));
}

function meaningsIn(piece: Piece, side: Side): Meaning[] {
  const { file } = piece;
  return piece.mentions().map((mention) => {
    const reference = side.declarations.follow(file, mention);
    const target = reference?.binding?.statement.link?.target;
    const { key, isOnlyType } =
      target && reference.throughNamespace
        ? exportedMeaning(side, target, reference.throughNamespace)
        : localMeaning(side, file, mention.name);
    return {
      key,
      isOnlyType: mention.as !== 'value' || isOnlyType || reference?.binding?.imported.isType === true,
    };
  });
}

/** Then it means the same, as no export changes while a file still takes it. */
function isImportedAlike(
  before: Declarations,
  file: string,
  after: Declarations,
  home: string,
  name: string,
): boolean {
  const [old, now] = [before.importedIn(file).get(name), after.importedIn(home).get(name)];
  return (
    old?.statement.link !== undefined &&
    old.statement.link.target === now?.statement.link?.target &&
    old.imported.name === now.imported.name &&
    old.imported.isType === now.imported.isType &&
    !before.declaredIn(file).has(name) &&
    !after.declaredIn(home).has(name)
  );
}

const isKept = (before: Meaning, after: Meaning): boolean =>
  before.key === after.key && (before.isOnlyType || !after.isOnlyType);

/** A global has the empty key. One name may be declared as a type and imported as a value, and then has both keys. */
function localMeaning(side: Side, file: string, name: string): Meaning {
  const own = side.declarations.declaredIn(file).get(name);
  const binding = side.declarations.bindingOf(file, name);
  const meanings = own ? [declaredMeaning(side, own, name)] : [];
  if (binding) {
    const { statement, imported } = binding;
    const meaning = statement.link
      ? exportedMeaning(side, statement.link.target, imported.name)
      : outsideMeaning(file, statement, imported.name);
    meanings.push({ ...meaning, isOnlyType: meaning.isOnlyType || imported.isType });
  }
  return {
    key: String(meanings.map(({ key }) => key).sort()),
    isOnlyType: meanings.length > 0 && meanings.every(({ isOnlyType }) => isOnlyType),
  };
}

function exportedMeaning(side: Side, start: string, wanted: string): Meaning {
  const { declarations } = side;
  const found = declarations.findExport(start)(wanted);
  // It may come through a star from a package, or from a file that does not list its exports.
  if (!found) return { key: `${start} ${wanted}?`, isOnlyType: false };
  const { file, local, route } = found;
  const declared = (typeof local === 'string' && declarations.declaredIn(file).get(local)) || [];
  const { key, isOnlyType } =
    typeof local === 'string'
      ? declaredMeaning(side, declared, local, file)
      : outsideMeaning(file, local.via, local.name);
  // `export default a` keeps the value that `a` had at that moment.
  const copiers = [...route, found]
    .filter((hop) => declarations.topLevel(hop.file)?.copies?.has(hop.name))
    .map((hop) => (hop === found && declared.length > 0 ? side.homeOf(declared[0]) : hop.file))
    .filter((copier) => side.copyMatters(copier));
  return {
    key: [key, ...copiers].join(' copied by '),
    isOnlyType: isOnlyType || route.some(({ via }) => via.onlyTypes),
  };
}

/** It cannot in a new file that declares the variable, never assigns it again, and has run before any file that uses it. */
function mayCopyDiffer(file: string, changed: Changed): boolean {
  const { declarations } = changed;
  const name = declarations.topLevel(file)?.exports.get('default') ?? '';
  if (!changed.isNew(file) || !declarations.declaredIn(file).has(name)) return true;
  const imported = declarations.links(file).flatMap(({ kind, target }) => (kind === 'load' ? target : []));
  return declarations.assignedIn(file).has(name) || changed.loadedBy(imported).has(file);
}

/** Without pieces, it is `file` as a whole. */
function declaredMeaning(side: Side, pieces: readonly Piece[], name: string, file = ''): Meaning {
  const homes = new Set(pieces.length > 0 ? pieces.map((piece) => side.homeOf(piece)) : [file]);
  return {
    key: `${[...homes].sort().join()} ${name}`,
    isOnlyType: pieces.length > 0 && !pieces.some(isValue),
  };
}

function outsideMeaning(file: string, { specifier }: ImportStatement, name: string): Meaning {
  const source = specifier.startsWith('.') ? resolvePath(folderOf(file), specifier) : specifier;
  return { key: `${source} ${name}`, isOnlyType: false };
}

/** Code is found again by its text. A type has no code, and is found by its name in a file that did not declare it. */
function homeFinder(today: Today, changed: Changed): Side['homeOf'] {
  const homes = new Map<Piece, string>();
  const declares = ({ declarations }: Today | Changed, file: string, name: string): boolean =>
    declarations.declaredIn(file).has(name);
  for (const file of changed.edited) {
    for (const operation of today.operationsOf(file).filter((each) => !isImport(each))) {
      const piece = today.declarations.pieceAt(file, operation.at.start);
      if (piece) homes.set(piece, changed.homeOf(operation));
    }
    for (const piece of today.declarations.piecesOf(file)) {
      const [name] = piece.names;
      if (homes.has(piece) || name === undefined || declares(changed, file, name)) continue;
      const gainers = changed.change.filter(
        (edit) => declares(changed, edit.file, name) && !declares(today, edit.file, name),
      );
      const home = gainers.find((edit) => changed.likelyGivers(edit.file).includes(file)) ?? gainers.at(0);
      if (home) homes.set(piece, home.file);
    }
  }
  return (piece) => homes.get(piece) ?? piece.file;
}
