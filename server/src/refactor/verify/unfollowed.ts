// What traces cannot answer for. A change that touches any of it is for review, whatever they show.
import { memoize } from '../../common/memoize';
import type { Range } from '../../common/range';
import type { Changed } from './changed';
import { quote } from './reasons';
import type { Today } from './today';

/** The first, in words. */
export function unfollowedIn(today: Today, changed: Changed): string | undefined {
  const quoted = ({ declarations }: Today | Changed, file: string, at: Range): string =>
    quote(declarations.text(file), at, today.declarations.shortName(file));
  const added = changed.added.at(0);
  if (added) return `${quoted(changed, added.file, added.at)} would be new code`;

  const inner = innerImportIn(today, changed);
  if (inner)
    return `${today.declarations.shortName(inner.file)} would import "${inner.specifier}", an inner file of another package`;

  const { edited } = changed;
  for (const file of edited) {
    const doubt = doubtOfLanguage(file, today, changed);
    if (doubt) return doubt;
    const at = today.evaluationIn(file);
    if (at) return `${quoted(today, file, at)} may use any name of its file`;
  }
  const loaded = new Set([...today.loadedBy(edited), ...changed.loadedBy(edited)]);
  const child = [...loaded].find((file) => mayGetOtherParent(file, today, changed));
  if (child)
    return `${today.declarations.shortName(child)} uses module.parent, which may become another file`;
  // While a module waits, others run, and a trace does not say which.
  for (const file of loaded) {
    const at = changed.isNew(file) ? undefined : today.awaitIn(file)?.at;
    if (at) return `${quoted(today, file, at)} waits while other files load, and which of them do may change`;
  }
  return undefined;
}

/** About the code that leaves a file, or the imports that it comes to have only for types. */
function doubtOfLanguage(file: string, today: Today, changed: Changed): string | undefined {
  const rearranger = today.rearrangerOf(file);
  const { declarations } = today;
  for (const operation of rearranger?.doubtAboutMove ? today.operationsOf(file) : []) {
    const piece = declarations.pieceAt(file, operation.at.start);
    const home = changed.homeOf(operation);
    const doubt = piece && home !== file ? rearranger?.doubtAboutMove?.(piece) : undefined;
    if (doubt) return doubt;
    for (const { name, as } of piece?.mentions() ?? []) {
      const [was, is] = [declarations.importedIn(file), changed.declarations.importedIn(home)].map(
        (bindings) => bindings.get(name)?.imported.isType,
      );
      const aboutType = as === 'type' && is && !was ? rearranger?.doubtAboutType?.(file, name) : undefined;
      if (aboutType) return aboutType;
    }
  }
  return undefined;
}

function mayGetOtherParent(file: string, today: Today, changed: Changed): boolean {
  if (changed.isNew(file) || !today.linkage.usesParent(file)) return false;
  const importers = today.importersOf(file);
  return importers.length > 1 || changed.files.has(importers[0]);
}

/** A new import of a file that its package's build may not offer. */
function innerImportIn(today: Today, changed: Changed): { file: string; specifier: string } | undefined {
  const specifiersIn = memoize(
    (file: string) => new Set(today.declarations.links(file).map(({ specifier }) => specifier)),
  );
  for (const file of changed.files) {
    const old = changed.isNew(file) ? changed.likelyGivers(file)[0] : file;
    const sources = [old, ...changed.likelyGivers(file).filter((giver) => changed.files.has(giver))];
    const link = changed.declarations
      .links(file)
      .find(
        ({ specifier, target }) =>
          !sources.some((source) => specifiersIn(source).has(specifier)) &&
          today.rearrangerOf(old)?.entersPackage?.(file, { specifier }, target),
      );
    if (link) return { file, specifier: link.specifier };
  }
  return undefined;
}
