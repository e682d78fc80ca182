import type { JSONPath, ParseError } from 'jsonc-parser';
import type { Problem, Span } from '../common/edge';
import { lazy } from '../common/lazy';
import { Lines } from '../common/lines';

const jsoncParserModule = lazy<typeof import('jsonc-parser')>(() => require('jsonc-parser'));

export type JsonObject = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const objectOr = (value: unknown): JsonObject => (isObject(value) ? value : {});
/** The strings in a value that should be one string or a list of them. */
export const stringsIn = (value: unknown): string[] =>
  [value].flat().filter((each) => typeof each === 'string');

/** What is kept, a string or a comment that never ends; or else a comment, or a comma with nothing after it. */
const NOT_JSON = /\/\/.*|\/\*[^]*?\*\/|("[^"\\]*(?:\\.[^"\\]*)*"?|\/\*[^]*)|,(?<![{[,]\s*,)(?=\s*[}\]])/g;

const jsonc = (): typeof import('jsonc-parser') => jsoncParserModule();

/** Reads an object from JSON with comments and trailing commas. After an error, `value` is what could be made out. */
export function parseJsonObject(text: string): { value: JsonObject; problem?: Problem } {
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    // Most tsconfigs have comments, and loading the library for them would take longer than resolving with them.
    value = JSON.parse(/[\s{[,]\/[/*]|,\s*[}\]]/.test(text) ? text.replace(NOT_JSON, '$1 ') : text);
  } catch {
    try {
      value = jsonc().parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
    } catch {
      return {
        value: {},
        problem: { message: 'Not valid JSON: it nests too deeply', span: spanAt(text, 0, 1) },
      };
    }
  }
  const [error] = errors;
  if (error) {
    const cause = jsonc()
      .printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    return {
      value: objectOr(value),
      problem: { message: `Not valid JSON: ${cause}`, span: spanAt(text, error.offset, error.length) },
    };
  }
  return isObject(value)
    ? { value }
    : { value: {}, problem: { message: 'Expected a JSON object', span: spanAt(text, 0, 1) } };
}

/** Where the value at `path` is written. */
export function spanOfValue(text: string, path: JSONPath): Span {
  const tree = jsonc().parseTree(text);
  const node = tree && jsonc().findNodeAtLocation(tree, path);
  return spanAt(text, node?.offset ?? 0, node?.length ?? 1);
}

/** Where each item of the list at `key` is written. */
export function spansOfItems(text: string, key: string): Span[] {
  const [tree, lines] = [jsonc().parseTree(text), new Lines(text)];
  return (
    (tree &&
      jsonc()
        .findNodeAtLocation(tree, [key])
        ?.children?.map(({ offset, length }) => lines.span(offset, offset + length))) ??
    []
  );
}

const spanAt = (text: string, offset: number, length: number): Span =>
  new Lines(text).span(offset, offset + length);
