import { Lines } from '../../common/lines';
import { memoize } from '../../common/memoize';
import { Declarations } from '../declarations/declarations';
import { mentionGraph } from '../declarations/mention-graph';
import type { Modules } from '../modules/modules';
import type { GraphKind, NamedGraph } from './named-graph';

const DECLARATIONS: GraphKind = {
  label: 'Declarations',
  namesFiles: true,
  vertex: ['declaration'],
  edge: ['mention'],
  cause: ['mention'],
  verb: 'mentions',
};

export interface DeclarationGraph extends NamedGraph {
  /** The files whose declarations are missing, as they did not parse. */
  readonly unparsed: readonly string[];
}

/** The `declarations` graph of some files, which must have been linked. */
export function declarationGraph(modules: Modules, files: readonly string[]): DeclarationGraph {
  const declarations = new Declarations(modules);
  const { vertices, edges, mentionings } = mentionGraph(declarations, files);
  const texts = new Map(vertices.map(({ file }) => [file, declarations.text(file)]));
  const { shortName } = modules;
  const linesOf = memoize((file: string) => new Lines(texts.get(file) ?? ''));
  return {
    id: 'declarations',
    kind: DECLARATIONS,
    names: vertices.map(({ file, name }) => `${file}#${name}`),
    shortName: (vertex) => `${shortName(vertices[vertex].file)}#${vertices[vertex].name}`,
    edges,
    unparsed: [...declarations.unparsed].sort(),
    kindOf: () => 'load',
    effortOf: (edge) => Math.min(1e6, mentionings[edge].references.length),
    placeOfVertex(vertex) {
      const { file, start } = vertices[vertex];
      return { file, span: linesOf(file).span(start, start) };
    },
    placesOf(edge) {
      const { from, references } = mentionings[edge];
      return references
        .map(({ mention }) => mention)
        .sort((a, b) => a.start - b.start)
        .map(({ start, end }) => ({ file: from.file, span: linesOf(from.file).span(start, end) }));
    },
  };
}
