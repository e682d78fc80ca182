// Breaks each rule of `verify` in turn, and sees that a test fails.
// Usage: npm run check:verify [-- TEXT], for only the faults with that in their name.
import { main } from '../programs';
import { checkFaults, type Faults } from './faults';

const FAULTS: Faults = {
  'refactor/verify/objections.ts': [
    ...[
      'earlyUses',
      'unprovidedNames',
      'lostEffects',
      'lostToLaterImports',
      'badLaterEntries',
      'gainedEffects',
      'lostPackages',
      'swaps',
      'repairedUses',
      'overtakenInitialisers',
      'repairedCallbacks',
      'movesInTime',
    ].map((rule) => [`no ${rule}`, 'yield* rule(', `if (rule !== ${rule}) yield* rule(`] as const),
    ['a dead file must start the program', "way.kind !== 'other' ||", 'true ||'],
  ],
  'refactor/verify/verifier.ts': [
    ['statements may be dropped', 'droppedCode(today, changed) ??', ''],
    ['a required name is always ready', 'changedReadiness(evidence) ??', ''],
    ['the machine is not asked', 'if (crash)', 'if (false)'],
    ['nothing is mended', 'if (!mend ||', 'if (true ||'],
  ],
  'refactor/verify/meanings.ts': [
    ['imports may lead nowhere', 'if (missed)', 'if (false)'],
    ['files need not parse', 'changed.declarations.topLevel(file) ? undefined', 'true ? undefined'],
    ['exports may change', 'for (const name of had)', 'for (const name of [])'],
    ['stars may change', 'oldStars !== newStars', 'false'],
    ['any file may gain an export', 'gained !== undefined &&', 'false &&'],
    ['a name may lead elsewhere', 'meant.key !== means.key', 'false'],
    ['a value may become a type', '!isKept(meant, means) &&', 'false &&'],
    ['an import may be assigned', "changes === 'variable' &&", 'false &&'],
    ['a copy is its original', '...copiers]', ']'],
    ['a listed name may hide another', 'hidden !== undefined', 'false'],
    ['a member may be any other', '!isFoundAgain(piece, before, after)', 'false'],
  ],
  'refactor/verify/bindings.ts': [
    ['a name may be bound twice', '!addNew(seen, name)', 'false'],
    ['a name may be used above its import', 'isAtLoad && isLate', 'false'],
    ['a type needs no mark', '!pieces.some(isValue)', 'false'],
  ],
  'refactor/verify/lost-exports.ts': [
    ['nothing is taken unseen', 'today.mayBeTakenUnseen(file, name)', 'false'],
    ['no importer misses an export', "taker.kind !== 'star'", 'false'],
    ['nor does one behind a barrel', '!isKept(importer)', 'false'],
    ['a barrel cannot take it over', '!isKept(importer)', 'true'],
  ],
  'refactor/verify/unfollowed.ts': [
    ['code may be added', 'if (added)', 'if (false)'],
    ['eval is not looked for', 'today.evaluationIn(file)', 'undefined'],
    ['await is not looked for', 'today.awaitIn(file)?.at', 'undefined'],
  ],
  'refactor/verify/ways-in.ts': [
    ['no published files', '.isPublished?.(path))', '.isPublished?.(path) && false)'],
    ['no targets of import()', 'this.lazyTargets.has(module)', 'false'],
    ['no tests', 'isNamedLikeTest(path) ||', ''],
    ['no cycles that nothing imports', 'if (!covered.has(module))', 'if (false)'],
    ['every branch is taken', 'hasBranches ? (', 'false ? ('],
    ['no entry points', 'known.map(', 'known.slice(0, 0).map('],
  ],
  'refactor/verify/attributes/changed-attributes.ts': [
    ['a name may be taken early', '!before.early.has(key) || taking.throws', 'false'],
    ['a module may be used without an import', 'if (user)', 'if (false)'],
    ['a function may enter a cycle anywhere', 'if (taking) return', 'if (false) return'],
    ['no side doors', 'crashAtSideDoor(edited, evidence) ??', ''],
    ['an early taking may be mended', '!after.early.has(key) &&', 'false &&'],
    ['a call may overtake a name', 'if (!found) return', 'if (true) return'],
  ],
  'refactor/verify/attributes/early-takings.ts': [
    ['members are not followed', 'this.checkUse(file, use);', ';'],
    ['a star takes nothing', 'this.version.declarations.attributes.starredFrom(target)', '[]'],
  ],
  'refactor/verify/distinct-ways.ts': [
    ['a package settles any change', 'start && settles(start.file)', 'start'],
    ['a package may stop loading a module', '[...changed.files, ...before]', '[...changed.files]'],
  ],
  'refactor/verify/rules/swaps.ts': [
    ['unknown code leaves the world alone', '[WORLD, STYLES, OUTPUT]', '[STYLES, OUTPUT]'],
    ['unknown code adds no styles', '[WORLD, STYLES, OUTPUT]', '[WORLD, OUTPUT]'],
    ['unknown code prints nothing', '[WORLD, STYLES, OUTPUT]', '[WORLD, STYLES]'],
    ['a write may pass a read', '(writes ? lastTouch : lastWrite)', 'lastWrite'],
    ['a read may not pass a read', '(writes ? lastTouch : lastWrite)', 'lastTouch'],
    ['reads do not count', 'if (written.has(state))', 'if (false)'],
    ['unknown code changes nothing', 'state.escape && isApart', 'false && isApart'],
    ['unknown code reads nothing', 'isVisible(state) &&', 'false &&'],
    ['no write completes a value', 'owner?.file !== user.file ||', 'true ||'],
    ['eval touches nothing', 'if (allMayHaveEscaped)', 'if (false)'],
  ],
  'refactor/verify/rules/lost-and-gained.ts': [
    ['"sideEffects" is not believed', 'if (footprints.isTrusted(operation.file)) continue;', ''],
    ['unknown calls may be lost', 'written ?? footprint.opaque.at(0)?.at ??', 'written ??'],
    ['a call for effect is only doubted', '|| isThereForEffect(operation)', ''],
    ['an effect may run nowhere', '!runsAnywhere(operation, evidence)', 'false'],
    ['unknown calls may be gained', '?? opaque.at(0)?.at ?? throws', '?? throws'],
    ['a throw may be gained', ' ?? throws;', ';'],
    ['writes are never seen', '!owner || order.has(owner)', '!owner'],
    ['writes are always seen', '!owner || order.has(owner)', 'true'],
  ],
  'refactor/verify/rules/early-uses.ts': [
    ['mending a crash is doubted', '!today.crashes(way.loads)', 'true'],
  ],
  'refactor/verify/rules/callbacks.ts': [
    ['function declarations are not used early', 'declared.users ?? []', '[]'],
    ['nor reached from callbacks', 'declared.watchers ?? []', '[]'],
  ],
  'refactor/verify/rules/later-imports.ts': [
    ['code may run sooner', "['advanced', gained],", ''],
    ['variables never change', 'today.declarations.assignedIn(owner.file).has(name)', 'false'],
    ['constants change', 'today.declarations.assignedIn(owner.file).has(name)', 'true'],
  ],
  'refactor/verify/mends.ts': [['a mend may close a cycle', '!downstream.has(holder) &&', '']],
  'analysis/loading/footprints/run.ts': [
    ['a file without effects changes nothing of its own', 'this.changeOwn(values);', ';'],
    ['nothing escapes', 'if (!this.isTrusted) this.escapes.add(', 'if (false) this.escapes.add('],
  ],
  'analysis/loading/footprints/escape.ts': [
    ['an eval that escapes touches nothing', 'unbounded.add(reader.watcher)', 'void 0'],
  ],
  'analysis/loading/footprints/invoke.ts': [
    ['an async function throws at its caller', 'run.catchers++;', ';'],
  ],
  'analysis/loading/footprints/world.ts': [
    ['function declarations wait for their file', 'this.start(owner)', 'undefined'],
  ],
};

main(() =>
  checkFaults(
    { folder: 'server/src', faults: FAULTS, suitesFor: () => ['refactor/verify'] },
    process.argv[2],
  ),
);
