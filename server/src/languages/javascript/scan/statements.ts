import type { EdgeKind } from '../../../common/edge';
import type { Dialect } from '../dialect';
import type { Lexer } from './lexer';
import { Token } from './token';

/** `made-require` is a call of what `createRequire` gave, under another name than `require`, or a `require` of a path that is made from `__dirname`. */
export type ImportForm =
  'import' | 'export' | 'import-equals' | 'require' | 'dynamic' | 'made-require' | 'amd' | 'glob' | 'context';

/** Of `import.meta.glob`. One that starts with `!` makes an exception. */
export interface Globs {
  readonly globs: readonly string[];
  readonly base?: string;
}

/** Of `require.context`, whose specifier is a folder. The filter is as it is written. */
export interface Context {
  readonly isDeep: boolean;
  readonly filter: string;
}

/** An import as written, by byte offsets. */
export interface Statement {
  readonly form: ImportForm;
  readonly kind: EdgeKind;
  /** Where its first keyword is. */
  readonly start: number;
  /** The specifier, quotes included. */
  readonly specifierStart: number;
  readonly specifierEnd: number;
  /** Present if that is an expression, and not one string. */
  readonly specifier?: string;
  /** How many names it binds that are not marked `type`. Absent when it has no clause, or is `export *`. */
  readonly bindingCount?: number;
  /** Whether the clause marks some name `type`. */
  readonly hasInlineTypes?: boolean;
  readonly pattern?: Globs | Context;
}

interface Clause {
  bindingCount: number;
  hasInlineTypes: boolean;
  /** A leading `type`, `typeof`, `defer` or `source`. */
  modifier?: string;
  /** `export *`, which binds nothing that emit could find unused. */
  star: boolean;
}

const MODIFIED_KINDS: Record<string, EdgeKind | undefined> = {
  type: 'type',
  typeof: 'type',
  defer: 'lazy',
  source: 'lazy',
};

/** Reads the import that starts at the lexer's token. It stops at the first token that does not fit, and leaves the lexer on it. */
export class StatementReader {
  constructor(
    private readonly lexer: Lexer,
    private readonly dialect: Dialect,
    private readonly next: () => Token,
  ) {}

  readImport(): Statement | undefined {
    const { start } = this.lexer;
    const afterTypeof = this.lexer.follows('typeof');
    const token = this.next();
    if (token === Token.String) return this.found('import', 'load', start);
    return token === Token.ParenOpen
      ? this.readDynamicImport(start, afterTypeof)
      : this.readFrom('import', start);
  }

  readExport(): Statement | undefined {
    const { start } = this.lexer;
    const token = this.next();
    return token === Token.Star || token === Token.BraceOpen || this.lexer.is('type')
      ? this.readFrom('export', start)
      : undefined;
  }

  readRequire(form: ImportForm = 'require'): Statement | undefined {
    const { start } = this.lexer;
    if (this.next() !== Token.ParenOpen || this.next() !== Token.String) return undefined;
    const statement = this.found(form, 'load', start);
    if (this.next() === Token.Comma) this.next();
    return this.lexer.token === Token.ParenClose ? statement : undefined;
  }

  private found(form: ImportForm, kind: EdgeKind, start: number, clause?: Clause): Statement {
    const { start: specifierStart, end: specifierEnd } = this.lexer;
    const bindingCount = clause?.star ? undefined : clause?.bindingCount;
    return {
      form,
      kind,
      start,
      specifierStart,
      specifierEnd,
      bindingCount,
      hasInlineTypes: clause?.hasInlineTypes,
    };
  }

  /** In TypeScript, `typeof import('x')` and `import('x').Name` are types. */
  private readDynamicImport(start: number, afterTypeof: boolean): Statement | undefined {
    const { lexer } = this;
    if (this.next() !== Token.String) return undefined;
    const statement = this.found('dynamic', 'lazy', start);
    if (this.next() !== Token.ParenClose && lexer.token !== Token.Comma) return undefined;
    if (!this.dialect.typescript) return statement;
    const namesType =
      lexer.token === Token.ParenClose &&
      this.next() === Token.Dot &&
      this.next() === Token.Word &&
      !/^(then|catch|finally)$/.test(lexer.raw());
    return afterTypeof || namesType ? { ...statement, kind: 'type' } : statement;
  }

  private readFrom(form: 'import' | 'export', start: number): Statement | undefined {
    const { lexer } = this;
    const clause = this.readClause(form);
    const kind = MODIFIED_KINDS[clause.modifier ?? ''] ?? 'load';
    if (lexer.token === Token.String && lexer.follows('from')) return this.found(form, kind, start, clause);
    if (
      form !== 'import' ||
      lexer.token !== Token.Equals ||
      this.next() !== Token.Word ||
      !lexer.is('require')
    )
      return undefined;

    const call = this.readRequire();
    const exported = /\bexport\s+$/.test(lexer.source.lineBefore(start));
    return (
      call && {
        ...call,
        form: 'import-equals',
        kind,
        start,
        bindingCount: exported ? undefined : clause.bindingCount,
      }
    );
  }

  /** Reads up to the specifier. Words gather in `entry` until a comma or brace ends it: `type A as B`. */
  private readClause(form: 'import' | 'export'): Clause {
    const { lexer } = this;
    const clause: Clause = { bindingCount: 0, hasInlineTypes: false, star: false };
    let entry: string[] = [];
    let inBraces = false;
    const endEntry = (beforeBrace: boolean): void => {
      // Without a modifier an entry is `a` or `a as b`, an odd number of words; before a brace it is none.
      const modified =
        entry.length > 0 &&
        entry.length % 2 === Number(beforeBrace) &&
        Object.hasOwn(MODIFIED_KINDS, entry[0]);
      if (modified && inBraces) clause.hasInlineTypes = true;
      else if (modified) clause.modifier = entry[0];
      else if (entry.length > 0) clause.bindingCount++;
      entry = [];
    };

    for (let token = lexer.token; ; token = this.next()) {
      if (
        token === Token.Word ||
        token === Token.Star ||
        (token === Token.String && (inBraces || lexer.follows('as')) && !lexer.follows('from'))
      ) {
        const startsStatement =
          lexer.onNewLine && (lexer.is('import') || lexer.is('export') || lexer.is('const'));
        const pastClause = lexer.previous === Token.BraceClose && !lexer.is('from');
        if (startsStatement || pastClause || entry.length > 4) return clause;
        clause.star ||= token === Token.Star && form === 'export';
        entry.push(lexer.raw());
      } else if (
        token === Token.Comma ||
        (token === (inBraces ? Token.BraceClose : Token.BraceOpen) && lexer.previous !== Token.BraceClose)
      ) {
        endEntry(token === Token.BraceOpen);
        if (token !== Token.Comma) inBraces = !inBraces;
      } else {
        if (token === Token.String) entry.pop();
        endEntry(false);
        return clause;
      }
    }
  }
}
