import { isWeighted, withVisibleControls, type Drawing } from './drawing';

/** Graphviz passes over `kind`. It is for reading the file back, since anybody may draw a dashed line. */
const LINE_STYLES = {
  load: [],
  parent: ['kind=parent', 'style=dashed'],
  lazy: ['kind=lazy', 'style=dashed'],
  type: ['kind=type', 'style=dotted'],
};

const quote = (text: string): string => `"${withVisibleControls(text).replace(/["\\]/g, '\\$&')}"`;
const attributes = (list: string[]): string => (list.length > 0 ? ` [${list.join(', ')}]` : '');

/** Graphviz source. Lazy edges are dashed and type edges dotted. */
export function formatDot(drawing: Drawing): string {
  const weighted = isWeighted(drawing);
  const nodes = drawing.nodes.map((name) => {
    // Graphviz decodes entities such as &lt; even in plain labels, and takes an id that starts with % for its own.
    const label = /^%|&/.test(name) ? [`label=${quote(name.replaceAll('&', '&amp;'))}`] : [];
    return `  ${quote(name)}${attributes(label)};\n`;
  });
  const edges = drawing.edges.map(({ from, to, weight, kind, isCut }) => {
    const label = weighted ? [`weight="${weight}"`, `label="${weight}"`] : [];
    return `  ${quote(from)} -> ${quote(to)}${attributes([...label, ...LINE_STYLES[kind], ...(isCut ? ['color=red'] : [])])};\n`;
  });
  return `digraph {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n${nodes.join('')}${edges.join('')}}\n`;
}
