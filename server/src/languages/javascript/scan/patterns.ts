// Pieces of the native patterns that step over code. Each matches only what it can be sure of without a parser.

export const COMMENT = String.raw`//.*(?![^\r\n])|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`;
const STRING = String.raw`'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"`;
const DIVISION = String.raw`(?<=[\w\])] )(?<!return )/=?\s|(?<=\d)/(?![/*])`;
const PATTERN = String.raw`(?<=(?:[(=,:&|]|\breturn)\s{0,20}|[(\s]!)/(?![/*])(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+/`;

/** What starts with a quote or a slash and opens no bracket, whatever it holds. */
export const INERT = [COMMENT, STRING, DIVISION, PATTERN].join('|');
/** A `<` that starts no JSX element. */
export const COMPARISON = String.raw`<(?![\w$>\x80-\uffff])|(?<=[\w$])(?<!return)<`;
