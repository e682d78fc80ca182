// Why a tangle is left although none of its declarations need each other.
import { counted } from '../../analysis/findings/wording';
import { parentsLoaded } from '../../analysis/modules/parents';
import { range } from '../../graph/graph';
import type { Namer } from '../../languages/short-names';
import { linesIn, type Piece } from '../../languages/top-level';
import { Arrangement } from './arrangement';
import { freedomIn } from './changes';
import type { Layout } from './layout';
import type { Need, Needs } from './needs';
import { namesakeIn } from './other-side';
import { partsAtAnyCost } from './search';
import { namesOf } from './users';

export function whyLeft(layout: Layout, files: readonly string[], name: Namer): string {
  const { declarations, inner, anchors, setbacks } = layout.needs;
  const unparsed = files.find((file) => declarations.unparsed.has(file));
  if (unparsed) return `${name(unparsed)} could not be parsed`;
  if (files.length === 1) return 'accidental, but it imports itself';

  // Only what lies on a cycle when all else has been taken apart is in the way.
  const freedom = freedomIn(layout, files, { banned: new Set(anchors.keys()), apart: [] });
  const graph = new Arrangement(layout, files, freedom);
  const outcome = graph.outcome(range(graph.vertexCount), new Uint8Array(freedom.options.length).fill(1));
  const stuck = inner.filter(
    (need) => need.statement && layout.loads(need) && graph.isOnCycle(need, outcome),
  );
  const why =
    stuck.map((need) => importObstacle(layout, need, name)).find(Boolean) ??
    stuck.map(({ piece }) => piece && moveObstacle(layout, piece, name)).find(Boolean) ??
    files.map((file) => setbacks.get(file)).find(Boolean) ??
    priceOf(layout, partsAtAnyCost(layout, files, freedom), name);
  return `accidental, but ${why}`;
}

/** Why an import cannot be pointed at what it is for. */
function importObstacle({ needs }: Layout, need: Need, name: Namer): string | undefined {
  const { file, user, statement, imported, definition } = need;
  const { declarations, editable, rearranger } = needs;
  if (!statement?.link || statement.isStar || definition) return undefined;
  const { specifier, link, names, isPlain } = statement;
  const [importer, target] = [name(file), name(link.target)];
  if (need.parent) return `${importer} loads ${name(need.parent)} on its way to ${target}`;
  if (!imported)
    return `${importer} imports ${target} for ${names.length > 0 ? 'no value' : 'its effects alone'}`;
  const isPassedOn =
    imported.exportedAs !== undefined ||
    [...(declarations.topLevel(file)?.exports.values() ?? [])].includes(imported.local ?? '');
  if (!user && !isPassedOn) return `${importer} imports ${imported.local} and does not use it`;
  const pinned = pinnedExport(needs, need, link.target, name);
  if (pinned) return `${importer} must go on taking ${pinned}`;
  if (imported.name === '*') return `${importer} needs ${target} as a whole`;
  if (!editable.has(file)) return `${importer} is generated, a fixture or outside this folder`;

  const found = declarations.definitionOf({ statement, imported });
  if (found && parentsLoaded(declarations.modules, declarations.module(file), found.file).length > 0)
    return `${importer} would load a package around ${name(found.file)} even if it took ${imported.name} from there`;
  if (found?.file === file) return `${importer} takes its own ${imported.name} through ${target}`;
  const objection = !found
    ? 'its declaration was not found'
    : isPlain
      ? rearranger.whyNotRepointed({
          file,
          link: { specifier, target: link.target },
          name: imported.name,
          definition: found,
        })
      : 'that import has attributes, or a comment for a tool';
  return (
    objection &&
    `${importer} must go on taking ${imported.local ?? imported.name} from ${target}, as ${objection}`
  );
}

/** One that the need takes from CommonJS, and why it has to stay. */
function pinnedExport(
  { declarations, linkage }: Needs,
  { file, user, imported }: Need,
  target: string,
  name: Namer,
): string | undefined {
  const uses = user
    ? declarations.references(user).filter(({ binding }) => binding?.imported === imported)
    : [];
  const taken =
    imported?.name === '*'
      ? uses.flatMap(({ throughNamespace }) => throughNamespace ?? [])
      : [imported?.name ?? ''];
  for (const each of taken) {
    const { why, by } = linkage.whyNotRepointed(file, target, each) ?? {};
    if (why) return `${each} from ${name(target)}, as it ${why}${by ? ` in ${name(by)}` : ''}`;
  }
  return undefined;
}

function moveObstacle({ needs }: Layout, piece: Piece, name: Namer): string | undefined {
  const { file } = piece;
  if (needs.movable.has(piece)) return undefined;
  if (!needs.editable.has(file)) return `${name(file)} is generated, a fixture or outside this folder`;
  const cause = whyAnchored(needs, piece);
  if (!cause) return `${name(file)} is ${needs.rearranger.whyKeptWhole(file)}`;
  const [subject] = namesOf(needs, piece);
  return `${subject} cannot leave ${name(file)}, as ${cause}`;
}

function priceOf({ needs }: Layout, parts: readonly (readonly Piece[])[], name: Namer): string {
  if (parts.length === 0) return 'what its files take from each other cannot be parted from the rest of them';
  const namesake = parts.map((part) => namesakeIn(needs, part)).find(Boolean);
  if (namesake)
    return `${name(namesake.file)} would have to give up ${namesOf(needs, namesake)[0]}, which it is named for, as the rest of it cannot leave`;
  return `it takes a move of ${counted(linesIn(parts.flat()), 'line')} to ${counted(parts.length, 'new file')}, which is too much for so few files`;
}

/** Completes "… cannot leave its file, as". Nothing unless the piece, or one that goes with it, has to stay. */
export function whyAnchored(needs: Needs, piece: Piece): string | undefined {
  const anchor = needs.anchors.get(piece);
  if (!anchor) return undefined;
  const [holder = 'a statement'] = namesOf(needs, anchor.piece);
  return anchor.piece === piece ? `it ${anchor.why}` : `it goes with ${holder}, which ${anchor.why}`;
}
