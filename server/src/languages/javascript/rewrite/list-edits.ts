// Adds entries to the lists in a JSON file, in the style of the entries that are there.
import type { Node } from 'jsonc-parser';
import { groupBy } from '../../../common/group-by';
import { lazy } from '../../../common/lazy';
import type { Edit } from '../../../common/source-change';
import { indentAt, lineEndOf, lineStartBefore } from '../../fix';
import { endOfLine } from '../declarations/comments';
import type { Addition } from './file-lists';

const jsoncParserModule = lazy<typeof import('jsonc-parser')>(() => require('jsonc-parser'));

export function listEdits(text: string, additions: readonly Addition[]): Edit[] {
  const { parseTree, findNodeAtLocation } = jsoncParserModule();
  const root = parseTree(text, [], { allowTrailingComma: true });
  const modelOf = ({ list, index }: Addition): Node | undefined =>
    root &&
    findNodeAtLocation(root, [...list.keys])?.children?.filter(({ type }) => type === 'string')[index];
  return [...groupBy(additions, modelOf)].flatMap(([model, same]) =>
    model
      ? insertionAfter(text, model, [...new Set(same.map(({ written }) => JSON.stringify(written)))])
      : [],
  );
}

function insertionAfter(text: string, { offset, length, parent }: Node, entries: readonly string[]): Edit {
  const end = offset + length;
  const indent = indentAt(text, offset);
  const hasComma = text[end] === ',';
  const afterComma = end + Number(hasComma);
  const lineEnd = endOfLine(text, afterComma);
  const hasOwnLine =
    lineStartBefore(text, offset) + indent.length === offset && /[\r\n]/.test(text.charAt(lineEnd));
  const isLast = parent?.children?.at(-1)?.offset === offset;
  if (!hasOwnLine || !(hasComma || isLast)) {
    const isCompact = /["\]}],"|":["[{]/.test(text);
    return { start: end, end, text: entries.map((entry) => (isCompact ? ',' : ', ') + entry).join('') };
  }
  // A comment after the model stays on its line.
  const lines = entries.map((entry) => lineEndOf(text) + indent + entry).join(',');
  return {
    start: end,
    end: lineEnd,
    text: `,${text.slice(afterComma, lineEnd)}${lines}${hasComma ? ',' : ''}`,
  };
}
