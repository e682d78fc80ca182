import { lazy } from '../../common/lazy';
import { Refusal } from '../refusal';
import { type Data, Document } from './data';

const jsoncParserModule = lazy<typeof import('jsonc-parser')>(() => require('jsonc-parser'));

/** Allows comments and trailing commas, which cannot change the meaning. */
export function parseJson(text: string): Data {
  const { printParseErrorCode, visit } = jsoncParserModule();
  const document = new Document(text);
  visit(
    text,
    {
      onObjectBegin: (offset) => document.open('object', offset),
      onArrayBegin: (offset) => document.open('array', offset),
      onObjectEnd: (offset) => document.close(offset + 1),
      onArrayEnd: (offset) => document.close(offset + 1),
      onObjectProperty: (name, offset, length) => document.scalar('string', name, offset, offset + length),
      onLiteralValue(value: unknown, offset, length) {
        const end = offset + length;
        if (typeof value === 'string') document.scalar('string', value, offset, end);
        else document.scalar(value === null ? 'null' : 'literal', text.slice(offset, end), offset, end);
      },
      onError(code, start, length) {
        const words = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        throw new Refusal(`Not valid JSON: ${words.toLowerCase()}`, { start, end: start + length });
      },
    },
    { allowTrailingComma: true },
  );
  return document.root();
}
