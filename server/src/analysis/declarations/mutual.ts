// Which part of a tangle is mutual: the declarations that need each other across files. The rest is accidental, or unknown.
import { groupBy } from '../../common/group-by';
import type { ImportStatement } from '../../languages/top-level';
import { componentsOf } from '../graphs/tangles';
import type { Declarations } from './declarations';
import { type Declaration, type Mentioning, type MentionGraph, mentionGraph } from './mention-graph';

export type Standing = 'mutual' | 'unknown' | 'accidental';

/** What could not be seen: a member of a file's exports, or without one the whole file. */
export interface Unseen {
  readonly file: string;
  readonly member?: string;
}

export interface Mutuality {
  /** The mentions that lie on a cycle through two files or more. */
  readonly mentions: readonly Mentioning[];
  /** Those with a declaration on such a cycle, and those that apply it as a mixin. */
  readonly files: ReadonlySet<string>;
  /** The other files that might be on one, each with what could not be seen. */
  readonly unknown: ReadonlyMap<string, Unseen>;
  standingOf(file: string, statement: ImportStatement): Standing;
}

export const NOTHING_MUTUAL: Mutuality = {
  mentions: [],
  files: new Set(),
  unknown: new Map(),
  standingOf: () => 'unknown',
};

export function mutualityOf(declarations: Declarations, tangle: readonly string[]): Mutuality {
  const graph = mentionGraph(declarations, tangle);
  const mentions = mutualMentions(graph);
  const holders = new Set(mentions.map(({ from }) => from.file));
  const hosts = new Set([...holders].flatMap((file) => [...(graph.hosts.get(file) ?? [])]));
  const files = new Set(tangle.filter((file) => holders.has(file) || hosts.has(file)));

  const doubtful = leadingToUnseen(graph);
  const unparsed = tangle.filter((file) => declarations.unparsed.has(file));
  const unseenIn = new Map<string, Unseen>([
    ...Array.from(doubtful, ([{ file }, unseen]) => [file, unseen] as const),
    ...graph.blindSpots.map((unseen) => [unseen.file, unseen] as const),
    ...unparsed.map((file) => [file, { file }] as const),
  ]);
  const members = new Set(tangle);
  const unknown = new Map([...unseenIn].filter(([file]) => members.has(file) && !files.has(file)));

  const importsOf = (all: readonly Pick<Mentioning, 'references'>[]): Set<ImportStatement | undefined> =>
    new Set(all.flatMap(({ references }) => references.map(({ binding }) => binding?.statement)));
  const mutualImports = importsOf(mentions);
  const doubtfulImports = importsOf([
    ...graph.mentionings.filter(({ to }) => doubtful.has(to)),
    ...graph.blindSpots.map(({ reference }) => ({ references: [reference] })),
  ]);
  const standingOf = (file: string, statement: ImportStatement): Standing => {
    const target = statement.link?.target ?? '';
    const appliesMixin = graph.hosts.get(target)?.has(file) === true;
    if (mutualImports.has(statement) || (appliesMixin && holders.has(target))) return 'mutual';
    const hidesUses = unseenIn.get(file)?.file === file || (appliesMixin && unknown.has(target));
    return doubtfulImports.has(statement) || hidesUses ? 'unknown' : 'accidental';
  };
  return { mentions, files, unknown, standingOf };
}

/** The mentions that lie on a cycle through two files or more. */
export function mutualMentions({ edges, mentionings }: MentionGraph): Mentioning[] {
  return componentsOf(edges)
    .map((component) => Array.from(component.edges, (edge) => mentionings[edge]))
    .filter((inside) => inside.some(({ from, to }) => from.file !== to.file))
    .flat();
}

/** The declarations from which mentions lead to something unseen, which might mention them in turn. */
function leadingToUnseen({ mentionings, blindSpots }: MentionGraph): Map<Declaration, Unseen> {
  const users = groupBy(mentionings, ({ to }) => to);
  const found = new Map<Declaration, Unseen>(blindSpots.map((spot) => [spot.from, spot]));
  for (const [declaration, unseen] of found)
    for (const { from } of users.get(declaration) ?? []) if (!found.has(from)) found.set(from, unseen);
  return found;
}
