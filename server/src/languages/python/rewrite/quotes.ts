import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import type { PythonMention } from '../declarations/mentions';

/** Puts quotes around each annotation in which Python would evaluate one of the mentions. Other edits may lie between. */
export function quotesFor(mentions: readonly PythonMention[], text: string): Edit[] {
  const annotations = new Set(mentions.flatMap(({ annotation }) => annotation ?? []));
  return [...annotations].flatMap(({ start, end }: Range) => {
    const [opening, closing] = quotesAround(text.slice(start, end));
    return [
      { start, end: start, text: opening },
      { start: end, end, text: closing },
    ];
  });
}

function quotesAround(annotation: string): [string, string] {
  const raw = annotation.includes('\\') ? 'r' : '';
  const quote = /[\r\n]/.test(annotation) ? undefined : ['"', "'"].find((each) => !annotation.includes(each));
  return quote ? [raw + quote, quote] : [`${raw}"""(`, ')"""'];
}
