// The library takes seconds for each megabyte, and as long to load as a small project to read. So the block style
// that package managers write is read line by line here, and only an entry in another style is left to it.
import { lazy } from '../../common/lazy';
import { Refusal } from '../refusal';
import { type Data, Document } from './data';

const fullYamlModule = lazy<typeof import('./full-yaml')>(() => require('./full-yaml'));

const QUOTED = String.raw`'[^'\r\n]*'|"[^"\\\r\n]*"`;
/** A plain scalar, which `others` may not be part of. */
const plain = (others: string): string => {
  const inner = String.raw`[^\s:${others}]|:(?=[^\s${others}])`;
  return String.raw`[^\s\-?:,[\]{}#&*!|>'"%@\x60](?:${inner}| +(?!#)(?:${inner})){0,5000}`;
};
const SCALAR = `${QUOTED}|${plain('')}`;
const FLOW_SCALAR = `${QUOTED}|${plain(',[\\]{}')}`;

const BLANK_LINES = /(?:[ \t]*(?:#.*)?(?:\r\n?|\n|$)){0,1000}/y;
const KEY = new RegExp(String.raw`(${SCALAR}):(?: +|(?=[\r\n]|$))`, 'y');
const VALUE = new RegExp(SCALAR, 'y');
const FLOW_KEY = new RegExp(`(${FLOW_SCALAR}): +`, 'y');
const FLOW_VALUE = new RegExp(FLOW_SCALAR, 'y');
const LINE_END = / *(?:(?<= )#.*)?(?:\r\n?|\n|$)/y;

/** Reads the last document of the text. Aliases are never expanded. */
export function parseYaml(text: string): Data {
  const conflict = /^<{7} .*/m.exec(text);
  if (conflict)
    throw new Refusal('Not valid YAML: a merge conflict starts here', {
      start: conflict.index,
      end: conflict.index + 7,
    });
  const simple = new BlockReader(text).read();
  if (simple) return simple;
  const document = new Document(text);
  library().copyYaml(document, 0, text.length, 'document');
  return document.root();
}

const library = (): typeof import('./full-yaml') => fullYamlModule();

/** Each step says whether the text was as simple as expected. */
export class BlockReader {
  private document: Document;
  private at = 0;
  /** That of the line at hand; -1 at the end of a document. */
  private indent = 0;

  constructor(private readonly text: string) {
    this.document = new Document(text);
  }

  read(): Data | undefined {
    this.nextLine();
    do {
      if (this.take(/---/y) && !this.endLine()) return undefined;
      this.document = new Document(this.text);
      if (this.indent !== 0 || !this.readBlock()) return undefined;
    } while (this.indent < 0 && this.at < this.text.length);
    return this.indent < 0 ? this.document.root() : undefined;
  }

  private readBlock(): boolean {
    const { document, indent } = this;
    const isList = this.text.startsWith('- ', this.at);
    document.open(isList ? 'array' : 'object', this.at);
    while (this.indent === indent) {
      if (isList && !this.take(/- +/y)) break;
      if (!(isList ? this.readValue() : this.readEntry(indent))) return false;
    }
    document.close(this.at);
    return this.indent <= indent;
  }

  private readEntry(indent: number): boolean {
    const { document, text } = this;
    const [start, mark] = [this.at - indent, document.mark()];
    if (this.readPair(indent) && this.indent <= indent) return true;
    document.rewind(mark);
    const nextEntry = new RegExp(
      String.raw`(?<=[\r\n])(?! {${indent}}[-:](?:\s|$)) {0,${indent}}[^\s#\]}]|$`,
      'g',
    );
    nextEntry.lastIndex = start + indent + 1;
    this.at = nextEntry.exec(text)?.index ?? text.length;
    return library().copyYaml(document, start, this.at, 'entries') && this.nextLine();
  }

  private readPair(indent: number): boolean {
    if (!this.readScalar(KEY)) return false;
    const start = this.at;
    if (!this.endLine()) return this.readValue();
    const startsList = this.indent === indent && this.text.startsWith('- ', this.at);
    if (this.indent > indent || startsList) return this.readBlock();
    this.document.scalar('null', '', start, start);
    return true;
  }

  private readValue(): boolean {
    const mark = this.text[this.at];
    return (mark === '{' || mark === '[' ? this.readFlow(mark) : this.readScalar(VALUE)) && this.endLine();
  }

  /** `{a: b}` or `[a]` on one line, with only scalars in it. */
  private readFlow(mark: '{' | '['): boolean {
    const [closer, type] = mark === '{' ? ([/ *\}/y, 'object'] as const) : ([/ *\]/y, 'array'] as const);
    this.document.open(type, this.at++);
    for (let isFirst = true; !this.take(closer); isFirst = false) {
      if (!this.take(isFirst ? / */y : /, */y)) return false;
      if ((type === 'object' && !this.readScalar(FLOW_KEY)) || !this.readScalar(FLOW_VALUE)) return false;
    }
    this.document.close(this.at);
    return true;
  }

  private readScalar(pattern: RegExp): boolean {
    const start = this.at;
    const found = this.take(pattern);
    if (!found) return false;
    const written = found[1] ?? found[0];
    this.document.scalar(
      'string',
      /^['"]/.test(written) ? written.slice(1, -1) : written,
      start,
      start + written.length,
    );
    return true;
  }

  private endLine(): boolean {
    return this.take(LINE_END) !== null && this.nextLine();
  }

  private nextLine(): true {
    const { text } = this;
    this.take(BLANK_LINES);
    const start = this.at;
    while (text[this.at] === ' ') this.at++;
    this.indent = this.at === text.length || text.startsWith('---', start) ? -1 : this.at - start;
    return true;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}
