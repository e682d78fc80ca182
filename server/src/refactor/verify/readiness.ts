// `require` gives what a file has exported so far, and a name that is taken too early stays undefined for good.
// So each use of a required name must find it ready after a change if, and only if, it does today.
import type { Declarations } from '../../analysis/declarations/declarations';
import { isImport, type Lookup, type Operation } from '../../analysis/loading/footprints/footprint';
import { memoize } from '../../common/memoize';
import { relativePath } from '../../common/paths';
import type { Range } from '../../common/range';
import { membersAfter, type Mention } from '../../languages/top-level';
import type { Evidence } from './objection';
import { quote } from './reasons';
import { type Access, Timeline } from './timeline';
import type { Verdict } from './verdict';
import type { WayIn } from './ways-in';

/** One mention, as it is today and as it would be. An export counts as one too, as a package's users may take it. */
interface Use {
  readonly before: Access;
  readonly after: Access;
  readonly at: Range;
  /** The value is called, or a member is read, so that undefined would throw. */
  readonly isNeeded: boolean;
}

/** The gravest verdict against a change. */
export function changedReadiness(evidence: Evidence): Verdict | undefined {
  const { today, changed, waysIn } = evidence;
  /** What is on no cycle and stays as it is has finished when it is first used. */
  const mayDiffer = (file: string): boolean => {
    const { sources } = today;
    if (sources.program(sources.module(file))?.system !== 'commonjs') return false;
    const targets = sources.loads(sources.module(file)).map(({ target }) => target.path);
    return changed.files.has(file) || today.loadedBy(targets).has(file);
  };
  if (![...changed.edited, ...today.loadedBy(changed.edited)].some(mayDiffer)) return undefined;
  const usesIn = memoize((file: string) => usesInFile(file, evidence));
  let doubt: Verdict | undefined;
  for (const way of waysIn.to(changed.edited))
    for (const verdict of verdictsOn(way, usesIn, evidence)) {
      if (verdict.kind === 'broken') return verdict;
      doubt ??= verdict;
    }
  return doubt;
}

function* verdictsOn(
  way: WayIn,
  usesIn: (file: string) => readonly Use[],
  evidence: Evidence,
): Iterable<Verdict> {
  const { today, changed, footprints } = evidence;
  const before = new Timeline(today.traceOf(way.loads), today.declarations);
  const after = new Timeline(changed.traceOf(way.loads), changed.declarations);
  const name = (file: string): string => relativePath(today.project.root, file);
  /** Unless it `isSure`, the use may not happen at that time. */
  function* compare(use: Use, then: number, now: number, isSure: boolean): Iterable<Verdict> {
    if (!before.has(use.before.file) || !after.has(use.after.file)) return;
    const [was, is] = [before.isReady(use.before, then), after.isReady(use.after, now)];
    // To mend what can only throw is safe.
    if (was === is || (is && ((use.isNeeded && then === Infinity) || today.crashes(way.loads)))) return;
    const { file } = use.before;
    const subject = `when ${name(way.file)} loads, ${quote(today.declarations.text(file), use.at, name(file))}`;
    if (is)
      yield {
        kind: 'review',
        reason: `${subject} may use an export before it is there today, and would no longer`,
      };
    else if (isSure)
      yield { kind: 'broken', reason: `${subject} would use an export that is taken before it is there` };
    else yield { kind: 'review', reason: `${subject} might use an export before it is there` };
  }

  const affected = new Set([
    ...changed.files,
    ...before.filesThatCloseCycles(),
    ...after.filesThatCloseCycles(),
  ]);
  for (const file of affected)
    for (const use of changed.isNew(file) ? [] : usesIn(file)) yield* compare(use, Infinity, Infinity, true);

  // Once all those files have finished, nothing more becomes ready.
  const [endBefore, endAfter] = [before, after].map((timeline) =>
    Math.max(
      ...[...affected].filter((file) => timeline.has(file)).map((file) => timeline.timeOf(file, Infinity)),
    ),
  );
  const order = changed.orderOf(way.loads);
  const timesOf = (operation: Operation, side: keyof Range): [number, number] => {
    const inside = (range: Range): number => (side === 'end' ? range.end - 1 : range.start);
    return [
      before.timeOf(operation.file, inside(operation.at)),
      after.timeOf(changed.homeOf(operation), inside(changed.placeOf(operation))),
    ];
  };
  const { operations } = today.orderOf(way.loads);
  const last = operations.findLastIndex((operation) => {
    const [then, now] = timesOf(operation, 'start');
    return operation.kind === 'statement' && (then <= endBefore || now <= endAfter);
  });
  const early = operations.slice(0, last + 1);
  footprints.follow(early);
  /** What unknown code may look up: in a function that it has been given, or in an object. */
  const handedOver = new Set<Lookup>();
  for (const operation of early) {
    const { lookups, opaque } = footprints.of(operation);
    for (const lookup of [
      ...footprints.lookupsHandedOverBy(operation),
      ...(opaque.length > 0 ? lookups : []),
    ])
      handedOver.add(lookup);
    if (operation.kind !== 'statement' || !order.has(operation)) continue;
    for (const lookup of opaque.length > 0 ? handedOver : lookups)
      for (const use of usesIn(lookup.file).filter(({ before: { local } }) => local === lookup.name)) {
        const isOwn =
          lookup.file === operation.file &&
          operation.at.start <= use.at.start &&
          use.at.end <= operation.at.end;
        for (const side of ['start', 'end'] as const)
          yield* compare(use, ...timesOf(operation, side), isOwn && lookups.has(lookup));
      }
  }
}

/** But for a namespace's members, a piece's text stays as it is, so its mentions are found again by their order. */
function usesInFile(file: string, { today, changed }: Evidence): Use[] {
  const { declarations } = today;
  const top = declarations.topLevel(file);
  const isCommonJs = (each = ''): boolean => declarations.topLevel(each)?.exportsObject !== undefined;
  if (!top || !(top.exportsObject ?? top.imports.some(({ link }) => isCommonJs(link?.target)))) return [];
  const uses = new Map<string, Use>();
  const add = (use: Use): void =>
    void uses.set(
      JSON.stringify([use.before, use.after, use.isNeeded, declarations.pieceAt(file, use.at.start)?.start]),
      use,
    );
  const pieces = new Map(
    today
      .operationsOf(file)
      .filter((each) => !isImport(each))
      .map((operation) => [declarations.pieceAt(file, operation.at.start), operation]),
  );
  for (const [piece, operation] of pieces) {
    const home = changed.homeOf(operation);
    const again = changed.declarations.pieceAt(home, changed.placeOf(operation).start)?.mentions() ?? [];
    for (const [index, mention] of (piece?.mentions() ?? []).entries()) {
      const before = accessOf(declarations, file, mention);
      const after =
        again.length === piece?.mentions().length
          ? accessOf(changed.declarations, home, again[index])
          : undefined;
      const isTimed = (side: Declarations, { file, local }: Access): boolean =>
        local === undefined || side.importedIn(file).has(local);
      if (!after || !(isTimed(declarations, before) || isTimed(changed.declarations, after))) continue;
      add({ before, after, at: mention, isNeeded: isNeeded(declarations, file, mention) });
    }
  }
  const stays = changed.declarations.topLevel(file)?.exportsObject?.entries;
  for (const [name, { readyAt }] of top.exportsObject?.entries ?? []) {
    const access = { file, members: [name] };
    if (stays?.has(name))
      add({ before: access, after: access, at: { start: readyAt - 1, end: readyAt }, isNeeded: false });
  }
  return [...uses.values()];
}

function accessOf(declarations: Declarations, file: string, mention: Mention): Access {
  const members = membersAfter(declarations.text(file), mention);
  const { name, exportedAs } = mention;
  return exportedAs === undefined
    ? { file, local: name, members }
    : { file, members: [exportedAs, ...members] };
}

function isNeeded(declarations: Declarations, file: string, mention: Mention): boolean {
  const isWhole = declarations.importedIn(file).get(mention.name)?.imported.name === '*';
  return (isWhole ? /^(\.[\w$]+)?\(|^\.[\w$]+\./ : /^[(.]/).test(
    declarations.text(file).slice(mention.end, mention.end + 100),
  );
}
