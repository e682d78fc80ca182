// The `@import` comments by which JavaScript takes types from other files.
import { applyEdits, type Edit } from '../../../common/source-change';
import type { FileChange } from '../../rearrangement';
import { docImportsIn, docTypesIn, namesInDocs } from '../declarations/jsdoc';
import { declarationsOf } from './import-declarations';
import type { Writing } from './writing';

const WHOLE_LINE = /^[ \t]*\/\*\*\s*\*\/[ \t]*\r?\n$/;

/** For the types in a new file's comments that the old file's comments import or define. */
export function docImportsFor({ arriving }: FileChange, writing: Writing): string[] {
  const { text, file, isTypeScript } = writing.outline;
  if (isTypeScript) return [];
  const mentioned = new Set(arriving.flatMap((piece) => namesInDocs(text, piece).map(({ name }) => name)));
  const moving = arriving.flatMap(({ start, end }) => docTypesIn(text.slice(start, end)));
  const defined = docTypesIn(text).filter((name) => mentioned.has(name) && !moving.includes(name));
  return [
    ...docImportsIn(text, (name) => mentioned.has(name)).flatMap(({ text: tag }) =>
      tag ? `/** ${tag} */` : [],
    ),
    ...declarationsOf(
      defined.map((name) => ({ name, local: name, isType: true, target: file })),
      writing,
    ),
  ];
}

/** Takes out the names that only what leaves had used. */
export function docImportEdits(
  { leaving }: FileChange,
  { outline: { text, isTypeScript } }: Writing,
): Edit[] {
  if (isTypeScript || leaving.length === 0) return [];
  const namesIn = (code: string): Set<string> =>
    new Set(namesInDocs(code, { start: 0, end: code.length }).map(({ name }) => name));
  const [before, after] = [
    text,
    applyEdits(
      text,
      leaving.map(({ start, end }) => ({ start, end, text: '' })),
    ),
  ].map(namesIn);
  return docImportsIn(text, (name) => after.has(name) || !before.has(name)).flatMap((edit) => {
    if (
      edit.text === text.slice(edit.start, edit.end) ||
      leaving.some(({ start, end }) => start <= edit.start && edit.start < end)
    )
      return [];
    const [start, end] = [text.lastIndexOf('\n', edit.start) + 1, text.indexOf('\n', edit.end) + 1];
    const isAlone =
      edit.text === '' && WHOLE_LINE.test(text.slice(start, edit.start) + text.slice(edit.end, end));
    return isAlone ? { start, end, text: '' } : edit;
  });
}
