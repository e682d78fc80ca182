// Finds a Python file's imports and their kinds in one pass over its bytes, without parsing expressions.
import type { EdgeKind, Span } from '../../common/edge';
import { once } from '../../common/memoize';
import { IGNORE_MARK } from '../language';
import {
  BACKSLASH,
  byteSet,
  CARRIAGE_RETURN,
  CLOSES,
  Cursor,
  DOUBLE_QUOTE,
  HASH,
  LINE_FEED,
  OPENS,
  SINGLE_QUOTE,
} from './cursor';
import { constantsIn, type Guard, guardOf, weaker } from './guards';
import { applyIgnoreComments } from './ignore-comments';
import { IMPORT_CALLS, readImportCall } from './import-call';
import { type ImportStatement, readImportStatement } from './import-statement';
import type { PythonScan } from './imports';

const SIGNIFICANT = byteSet('\n\r#\\"\'()[]{}:;');
const STARTS_KEYWORD = byteSet('adefil');
const ENDS_IMPORT_CALL = byteSet(IMPORT_CALLS.map((name) => name.at(-1)).join(''));
const [TAB, FORM_FEED, SPACE, COLON, SEMICOLON, EQUALS] = [9, 12, 32, 58, 59, 61];

/** A function, or a branch of an `if`. Other blocks do not change what an import is. */
interface Block {
  readonly indent: number;
  /** The condition's offsets; it is read only if an import turns out to depend on it. */
  readonly condition?: { start: number; end: number };
  /** The branch of the same `if` that comes before this one. */
  readonly previous?: Block;
  /** What the block itself makes of an import, and what it makes of one in a later branch. */
  guard?: Guard;
}

export function scanPython(bytes: Buffer): PythonScan {
  return new Scanner(bytes).scan();
}

class Scanner {
  private readonly cursor: Cursor;
  private readonly statements: ImportStatement[] = [];
  private readonly ignoreComments: Span[] = [];
  private readonly blocks: Block[] = [];
  private readonly typeFlags = new Set(['TYPE_CHECKING']);
  private readonly constants = constantsIn(once(() => this.bytes.toString('latin1')));
  /** The condition whose colon has not come yet. */
  private openCondition?: { start: number; end: number };
  private nextIgnore: number;

  constructor(private readonly bytes: Buffer) {
    this.cursor = new Cursor(bytes);
    this.nextIgnore = bytes.indexOf(IGNORE_MARK);
  }

  scan(): PythonScan {
    const { bytes, cursor } = this;
    // Nothing of interest starts after the last "import", and in most files that is near the top.
    const last = bytes.lastIndexOf('import');
    const end = this.nextIgnore < 0 ? Math.min(bytes.length, last + 'import_module('.length) : bytes.length;
    let depth = 0;
    let at = this.startLine(0);
    while (at < end) {
      const byte = bytes[at];
      if (SIGNIFICANT[byte] === 0) {
        at++;
      } else if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
        if (depth > 0 && cursor.mustStartStatement(at + 1)) depth = 0;
        at = depth === 0 ? this.startLine(at + 1) : at + 1;
      } else if (OPENS[byte] === 1) {
        if (ENDS_IMPORT_CALL[bytes[at - 1]] === 1) this.readCall(at);
        depth++;
        at++;
      } else if (CLOSES[byte] === 1) {
        if (depth > 0) depth--;
        at++;
      } else if (byte === DOUBLE_QUOTE || byte === SINGLE_QUOTE) {
        at = cursor.afterString(at);
      } else if (byte === HASH) {
        at = this.afterComment(at);
      } else if (byte === BACKSLASH) {
        at = cursor.afterEscape(at);
      } else if (depth === 0 && (byte === SEMICOLON || (byte === COLON && bytes[at + 1] !== EQUALS))) {
        if (this.openCondition) this.openCondition.end = at;
        this.openCondition = undefined;
        cursor.at = at + 1;
        cursor.skipBlanks();
        at = this.afterImport();
      } else {
        at++;
      }
    }
    const { statements, ignoreComments } = this;
    const isScript = bytes.includes('__main__') && /^if\b.*__main__/m.test(bytes.toString('latin1'));
    const changesPath = bytes.subarray(0, end).includes('sys.path');
    return {
      imports: applyIgnoreComments(statements, ignoreComments),
      ignoreComments,
      isScript,
      changesPath,
    };
  }

  /** Closes the blocks that a new logical line leaves, and reads its first words. */
  private startLine(at: number): number {
    const { bytes, cursor, blocks } = this;
    let indent = 0;
    for (; at < bytes.length; at++) {
      if (bytes[at] === SPACE) indent++;
      else if (bytes[at] === TAB) indent += 8 - (indent % 8);
      else if (bytes[at] === FORM_FEED || cursor.endsLine(at)) indent = 0;
      else break;
    }
    if (at === bytes.length || bytes[at] === HASH) return at;

    let closed: Block | undefined;
    while (blocks.length > 0 && blocks[blocks.length - 1].indent >= indent) closed = blocks.pop();
    this.openCondition = undefined;
    if (STARTS_KEYWORD[bytes[at]] === 0) return at;

    cursor.at = at;
    const previous = closed?.indent === indent && closed.condition ? closed : undefined;
    if (cursor.sees('def') || (cursor.take('async') && cursor.sees('def'))) {
      blocks.push({ indent, guard: { body: 'lazy', otherwise: 'load' } });
    } else if (cursor.take('if')) {
      this.openBranch(indent, undefined);
    } else if (cursor.take('elif')) {
      this.openBranch(indent, previous);
    } else if (cursor.sees('else')) {
      blocks.push({ indent, previous });
    } else {
      return this.afterImport();
    }
    return cursor.at;
  }

  private openBranch(indent: number, previous: Block | undefined): void {
    this.openCondition = { start: this.cursor.at, end: this.cursor.at };
    this.blocks.push({ indent, condition: this.openCondition, previous });
  }

  /** Reads the import statement at the cursor, if there is one. */
  private afterImport(): number {
    const { cursor } = this;
    const isLazy = cursor.take('lazy');
    if (!cursor.sees('import') && !cursor.sees('from')) return cursor.at;
    const kind = weaker(this.currentKind(), isLazy ? 'lazy' : 'load');
    const statement = readImportStatement(cursor, kind, (at) => this.afterComment(at));
    if (statement) this.add(statement);
    for (const { name, alias } of statement?.imports[0].names ?? []) {
      if (name === 'TYPE_CHECKING' && alias) this.typeFlags.add(alias);
    }
    return cursor.at;
  }

  private readCall(bracket: number): void {
    const statement = readImportCall(this.cursor, bracket, () => this.currentKind());
    if (statement) this.add(statement);
  }

  private add(statement: ImportStatement): void {
    // Of the blocks that put an import off, only a function belongs to no `if`.
    const isInScript = this.blocks.some(
      (block) => (block.condition ?? block.previous) && block.guard?.body === 'lazy',
    );
    const imports = isInScript
      ? statement.imports.map((each) => ({ ...each, isInScript }))
      : statement.imports;
    this.statements.push({ ...statement, imports });
  }

  private currentKind(): EdgeKind {
    return this.blocks.reduce<EdgeKind>((kind, block) => weaker(kind, this.settle(block)), 'load');
  }

  /** Reads the conditions of a branch and of those before it, once. */
  private settle(block: Block): EdgeKind {
    const unsettled: Block[] = [];
    for (let each: Block | undefined = block; each && !each.guard; each = each.previous) unsettled.push(each);
    for (const each of unsettled.reverse()) {
      const reached = each.previous?.guard?.otherwise ?? 'load';
      const text = each.condition
        ? this.bytes.toString('latin1', each.condition.start, each.condition.end)
        : '';
      const { body, otherwise } = guardOf(text, this.typeFlags, this.constants);
      each.guard = { body: weaker(reached, body), otherwise: weaker(reached, otherwise) };
    }
    return block.guard?.body ?? 'load';
  }

  private afterComment(start: number): number {
    const end = this.cursor.lineEnd(start);
    if (this.nextIgnore >= 0 && this.nextIgnore < start)
      this.nextIgnore = this.bytes.indexOf(IGNORE_MARK, start);
    if (this.nextIgnore >= 0 && this.nextIgnore < end) {
      this.ignoreComments.push(this.cursor.span(this.nextIgnore, this.nextIgnore + IGNORE_MARK.length));
    }
    return end;
  }
}
