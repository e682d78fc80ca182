// The Mermaid and DOT diagrams in the code fences of a Markdown file. They share no vertices.
import { fencesIn } from '../fences';
import { otherFormat, Refusal } from '../refusal';
import { DotParser } from './dot';
import { GraphBuilder } from './graph-builder';
import { MermaidParser } from './mermaid';
import type { GraphReader } from './reading';

const PARSERS = new Map<string, typeof DotParser | typeof MermaidParser>([
  ['mermaid', MermaidParser],
  ['dot', DotParser],
  ['graphviz', DotParser],
  ['gv', DotParser],
]);

export const readMarkdown: GraphReader = (written, { weighing }) => {
  // A diagram may stand in a quotation.
  const text = written.replace(/^[ \t]*>[ \t>]*/gm, (marks) => ' '.repeat(marks.length));
  const graph = new GraphBuilder(text);
  let hasGraph = false;
  let undirected: Refusal | undefined;
  for (const { language, opening, content } of fencesIn(text)) {
    const Parser = PARSERS.get(language);
    if (!Parser) continue;
    try {
      new Parser(text.slice(0, content.end), content.start, graph, weighing).read();
      hasGraph = true;
    } catch (error) {
      if (!(error instanceof Refusal) || error.outcome === 'unreadable') throw error;
      if (error.outcome === 'undirected') undirected ??= error;
      else graph.notice('This diagram was left out, as it is neither a flowchart nor a digraph', opening);
    }
  }
  if (hasGraph) return graph.finish();
  throw undirected ?? otherFormat('No code fence in this file holds a Mermaid flowchart or a DOT digraph');
};
