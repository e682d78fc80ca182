// The webview shows text from the workspace, so what it says is checked like any other input.
import type { FromViewer, SpannerQuery } from '../../../server/src/protocol/spanner';

const fieldsOf = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
const isText = (value: unknown): value is string => typeof value === 'string';
const isCountOrAbsent = (value: unknown): value is number | undefined =>
  value === undefined || (Number.isSafeInteger(value) && (value as number) >= 0);
const isKind = (value: unknown): value is 'lazy' | 'type' => value === 'lazy' || value === 'type';
const isListOf = <Item>(value: unknown, test: (item: unknown) => item is Item): value is Item[] =>
  Array.isArray(value) && value.every(test);

/** A copy with only the known fields, or undefined if any is wrong. */
function parseQuery(value: unknown): SpannerQuery | undefined {
  const { graph, near, include, stretch } = fieldsOf(value);
  if (!(graph === undefined || isText(graph)) || !isListOf(near, isText)) return undefined;
  if (!(include === undefined || isListOf(include, isKind))) return undefined;
  if (!(stretch === 'none' || (typeof stretch === 'number' && stretch >= 1 && stretch < Infinity)))
    return undefined;
  return { graph, near, include, stretch };
}

export const savedQuery = (state: unknown): SpannerQuery | undefined => parseQuery(fieldsOf(state).query);

export function parseMessage(value: unknown): FromViewer | undefined {
  const { type, title, text, target, format, content, ...rest } = fieldsOf(value);
  const query = parseQuery(rest.query);
  const { from, to, line, site } = fieldsOf(target);
  if (type === 'ready') return { type };
  if (type === 'search' && isText(text)) return { type, text };
  if ((type === 'query' || type === 'slid') && query) return { type, query };
  if (type === 'take' && isText(title)) return { type, title };
  if (
    type === 'open' &&
    isText(from) &&
    (to === undefined || isText(to)) &&
    isCountOrAbsent(line) &&
    line !== 0 &&
    isCountOrAbsent(site)
  )
    return { type, target: { from, to, ...(line && { line }), ...(site && { site }) } };
  if (
    type === 'export' &&
    (format === 'png' || format === 'dot' || format === 'mermaid') &&
    isText(content)
  ) {
    return { type, format, content };
  }
  return undefined;
}
