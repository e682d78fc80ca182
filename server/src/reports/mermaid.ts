import { isWeighted, withVisibleControls, type Drawing } from './drawing';

/** The character that makes a list, a rule or a link of a label, for which Mermaid 11.4 shows "Unsupported markdown". */
const STARTS_MARKDOWN = /(?<=^ *)-|(?<=^ *\d+)\.(?= |$)|(?<=www)\.|(?<=[\w.-])@/gi;

/** Mermaid reads HTML, Markdown, maths and directives inside labels, so only harmless characters stay as they are. */
function quote(text: string): string {
  const entity = (character: string): string => `#${character.codePointAt(0)};`;
  const encoded = withVisibleControls(text)
    .replace(/[^\p{L}\p{N} ./@-]/gu, entity)
    .replace(STARTS_MARKDOWN, entity);
  return `"${encoded.trim() === '' ? '#32;' : encoded}"`;
}

/** A Mermaid flowchart. An edge of any kind but `load` is dotted, and labelled with that. */
export function formatMermaid(drawing: Drawing, labelOf = (name: string): string => name): string {
  const weighted = isWeighted(drawing);
  const ids = new Map(drawing.nodes.map((name, index) => [name, `n${index}`]));
  const nodes = drawing.nodes.map((name) => `  ${ids.get(name)}[${quote(labelOf(name))}]\n`);
  const edges = drawing.edges.map(({ from, to, weight, kind }) => {
    const words = [...(weighted ? [weight] : []), ...(kind === 'load' ? [] : [kind])];
    const label = words.length > 0 ? `|${quote(words.join(' '))}|` : '';
    return `  ${ids.get(from)} ${kind === 'load' ? '-->' : '-.->'}${label} ${ids.get(to)}\n`;
  });
  const cut = drawing.edges.flatMap(({ isCut }, index) => (isCut ? index : []));
  return `flowchart LR\n${nodes.join('')}${edges.join('')}${cut.length > 0 ? `  linkStyle ${cut.join(',')} stroke:red\n` : ''}`;
}
