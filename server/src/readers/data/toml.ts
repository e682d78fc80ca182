import { parse, TomlError } from 'smol-toml';
import { Lines, withLineFeeds } from '../../common/lines';
import { MAX_NESTING, type Range, Refusal, tooDeep } from '../refusal';
import { type Data, Document } from './data';

/** Where a value, its key and what it holds are written. */
interface Placed {
  key: Range;
  value: Range;
  children?: Map<string, Placed>;
  /** For an array of tables: its latest table, to which later headers refer. */
  latest?: Placed;
}

const TOKEN = /\n|#[^\n]*|"""|'''|"|'[^'\n]*'|[[\]{},=.]|[^\s[\]{},=.#"']+/g;

export function parseToml(written: string): Data {
  const text = withLineFeeds(written);
  const document = new Document(text);
  copy(parseTomlValues(text), new Locator(text).locate(), document);
  return document.root();
}

/** The plain values, without their places. */
export function parseTomlValues(text: string): unknown {
  try {
    return parse(withLineFeeds(text), { maxDepth: MAX_NESTING, integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const start = new Lines(text).startOf(error.line - 1) + error.column - 1;
    const message = error.message.split('\n')[0].replace('Invalid TOML document', 'Not valid TOML');
    throw new Refusal(message, { start, end: start + 1 });
  }
}

function copy(value: unknown, placed: Placed, document: Document): void {
  const { start, end } = placed.value;
  if (typeof value !== 'object' || value === null || value instanceof Date) {
    return document.scalar(typeof value === 'string' ? 'string' : 'literal', String(value), start, end);
  }
  document.open(Array.isArray(value) ? 'array' : 'object', start);
  for (const [name, child] of Object.entries(value)) {
    const place = placed.children?.get(name) ?? placed;
    if (!Array.isArray(value)) document.scalar('string', name, place.key.start, place.key.end);
    copy(child, place, document);
  }
  document.close(end);
}

/** The TOML parser keeps no positions, so this goes over the text again, knowing it to be valid. */
class Locator {
  private token = '';
  private range: Range = { start: 0, end: 0 };

  constructor(private readonly text: string) {}

  locate(): Placed {
    const root: Placed = { key: this.range, value: this.range };
    let table = root;
    for (this.advance(); this.token !== '';) {
      if (this.take('\n')) continue;
      const { start } = this.range;
      if (!this.take('[')) {
        this.readPair(table, 0);
        continue;
      }
      const isArray = this.take('[');
      table = this.readKey(root, isArray);
      const header = { start, end: this.range.end + Number(isArray) };
      if (isArray) table = table.latest = this.childOf(table, String(table.children?.size ?? 0), header);
      while (this.take(']'));
    }
    return root;
  }

  private readKey(table: Placed, namesArray: boolean): Placed {
    for (let placed = table; ;) {
      const { token, range } = this;
      const name = /^["']/.test(token) ? Object.keys(parse(`${token} = 0`))[0] : token;
      placed = this.childOf(placed, name, range);
      this.advance();
      const isLast = !this.take('.');
      if (!isLast || !namesArray) placed = placed.latest ?? placed;
      if (isLast) return placed;
    }
  }

  private readPair(table: Placed, depth: number): void {
    const placed = this.readKey(table, false);
    this.take('=');
    this.readValue(placed, depth);
  }

  private readValue(placed: Placed, depth: number): void {
    const { start } = this.range;
    if (depth > MAX_NESTING) throw tooDeep(start);
    let { end } = this.range;
    const closer = this.take('[') ? ']' : this.take('{') ? '}' : undefined;
    while (closer && this.token !== closer && this.token !== '') {
      if (this.take('\n') || this.take(',')) continue;
      if (closer === '}') this.readPair(placed, depth + 1);
      else this.readValue(this.childOf(placed, String(placed.children?.size ?? 0), this.range), depth + 1);
    }
    // A float or a date is several tokens.
    do {
      end = Math.max(end, this.range.end);
      this.advance();
    } while (!closer && !',]}\n'.includes(this.token));
    placed.value = { start, end };
  }

  private childOf(parent: Placed, name: string, range: Range): Placed {
    const children = (parent.children ??= new Map<string, Placed>());
    const child = children.get(name) ?? { key: range, value: range };
    children.set(name, child);
    return child;
  }

  private take(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  private advance(): void {
    const { text } = this;
    TOKEN.lastIndex = this.range.end;
    let match = TOKEN.exec(text);
    if (match?.[0].startsWith('#')) match = TOKEN.exec(text);
    const start = match?.index ?? text.length;
    let end = start + (match?.[0].length ?? 0);
    if (match && ['"', '"""', "'''"].includes(match[0])) {
      const [quotes] = match;
      while (end < text.length && !text.startsWith(quotes, end))
        end += text[end] === '\\' && quotes[0] === '"' ? 2 : 1;
      end += quotes.length;
      while (quotes.length === 3 && text[end] === quotes[0]) end++;
    }
    this.range = { start, end };
    this.token = text.slice(start, end);
  }
}
