// Which part of a tangle is mutual: the declarations that need each other across files.
import { type EdgeList, edgesOfPairs } from '../../graph/graph';
import type { Piece } from '../../languages/top-level';
import { componentsOf } from '../graphs/tangles';
import { type Declarations, isValue, type Reference } from './declarations';

export interface Mentioning {
  readonly from: Piece;
  readonly to: Piece;
  readonly references: readonly Reference[];
}

/** Some files' declarations, and one edge for each that mentions another as a value. Recursion is no edge. */
export interface MentionGraph {
  readonly pieces: readonly Piece[];
  readonly edges: EdgeList;
  readonly mentionings: readonly Mentioning[];
}

export function mentionGraph(declarations: Declarations, files: readonly string[]): MentionGraph {
  const vertexOf = new Map<Piece, number>();
  const pieces: Piece[] = [];
  const all = files.flatMap((file) => declarations.piecesOf(file).filter(isValue));
  for (const piece of all) {
    // A class and the namespace that merges with it are one declaration.
    const first = declarations.declaredIn(piece.file).get(piece.names[0])?.find(isValue) ?? piece;
    if (first !== piece) vertexOf.set(piece, vertexOf.get(first) as number);
    else if (piece.names.length > 0) vertexOf.set(piece, pieces.push(piece) - 1);
  }
  const byPair = new Map<number, { from: Piece; to: Piece; references: Reference[] }>();
  for (const [piece, from] of vertexOf)
    for (const reference of declarations.references(piece)) {
      const { isValue, binding, pieces: targets } = reference;
      for (const target of isValue && !binding?.statement.link?.ignoredBy ? targets : []) {
        const to = vertexOf.get(target) ?? from;
        if (to === from) continue;
        const pair = from * pieces.length + to;
        if (!byPair.get(pair)?.references.push(reference))
          byPair.set(pair, { from: pieces[from], to: pieces[to], references: [reference] });
      }
    }
  return {
    pieces,
    edges: edgesOfPairs([...byPair.keys()], pieces.length),
    mentionings: [...byPair.values()],
  };
}

/** The mentions that lie on a cycle through two files or more. */
export function mutualMentions({ edges, mentionings }: MentionGraph): Mentioning[] {
  return componentsOf(edges)
    .map((component) => Array.from(component.edges, (edge) => mentionings[edge]))
    .filter((inside) => inside.some(({ from, to }) => from.file !== to.file))
    .flat();
}
