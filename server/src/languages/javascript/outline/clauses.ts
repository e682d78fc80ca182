import { Kind } from './cursor';
import { DeclarationParser } from './declarations';
import { namesDeclaredBy } from './nodes';
import { type Clause, type ClauseName, DEFAULT_EXPORT, type Node } from './syntax';

/** After `type` or the like, what shows that word to be a modifier rather than the name that is imported. */
const MODIFIED = /[{*]|(?!from\s*['"])[\w$\x80-\uffff]/y;
const LIST = /[{*]/y;
const EQUALS = /=/y;
const FROM = /,|from\s*['"]/y;

/** Reads imports and exports. */
export abstract class ClauseParser extends DeclarationParser {
  readonly clauses: Clause[] = [];
  /** From each name that a declaration exports to its variable. */
  readonly exported = new Map<string, string>();
  /** It has an `import` or `export` that only an ES module can have. */
  isModule = false;

  protected importStatement(isExported = false): Node | undefined {
    const { start } = this;
    this.next();
    const modifier =
      /^(type|typeof|defer|source)$/.test(this.token) && this.precedes(MODIFIED) ? this.take() : '';
    const onlyTypes = modifier.startsWith('type');
    if (this.kind === Kind.Word && this.precedes(EQUALS))
      return this.importEquals(start, onlyTypes, isExported);
    this.clause('import', start, onlyTypes, modifier !== '' && modifier !== 'type');
    return undefined;
  }

  protected exportStatement(decorators: Node[] = []): Node | undefined {
    const { start } = this;
    this.next();
    if (!this.scope.outer) this.heading.exportsAs = this.token === 'default' ? 'default' : 'named';
    if (this.token === 'import') return this.importStatement(true);
    if (this.token === '=') return this.exportAssignment(start);
    if (this.eat('as')) return void (this.next(), this.next(), this.endStatement());
    const onlyTypes = this.token === 'type' && this.precedes(LIST) && this.eat('type');
    if (this.is('{') || this.is('*') || (this.kind === Kind.Word && this.precedes(FROM)))
      return void this.clause('export', start, onlyTypes);

    const isDefault = this.eat('default');
    const mayDeclare = !isDefault || /^(async|function|class|abstract|interface|enum|@)$/.test(this.token);
    let declaration = mayDeclare ? this.declaration(decorators, isDefault) : undefined;
    if (declaration === undefined && isDefault) {
      const target = this.declared(this.nameAt(DEFAULT_EXPORT, this.start, this.start));
      const declarators = [{ target, value: this.assignment() }];
      declaration = {
        type: 'variables',
        start,
        end: this.previousEnd,
        keyword: 'const',
        isVar: false,
        declarators,
      };
      this.endStatement();
    }
    this.check(declaration !== undefined);
    if (!declaration || this.scope.outer) return declaration ?? undefined;
    this.isModule = true;
    for (const { name } of namesDeclaredBy(declaration))
      this.exported.set(isDefault ? DEFAULT_EXPORT : name, name);
    return declaration;
  }

  /** `export = value` is `module.exports = value`. */
  private exportAssignment(start: number): Node {
    const key = { start, end: this.end, name: 'exports' };
    const object = this.nameAt('module', start, start);
    const assignment = this.withDefault({
      type: 'member',
      start,
      end: this.end,
      object,
      key,
      isOptional: false,
    });
    this.endStatement();
    return assignment;
  }

  /** `import a = require('a')` and `import a = b.c` read as variables. */
  private importEquals(start: number, onlyTypes: boolean, isExported: boolean): Node | undefined {
    const target = this.name();
    this.next();
    const value = this.assignment();
    this.endStatement();
    const [argument] = value.type === 'call' ? value.args : [];
    if (argument?.type === 'literal' && !isExported) {
      const from = { start: argument.start, end: argument.end, specifier: String(argument.value) };
      const names = [
        {
          start: target.start,
          end: target.end,
          before: '=',
          after: target.name,
          isType: false,
          isInBraces: false,
        },
      ];
      this.clauses.push({
        keyword: 'import',
        start,
        end: this.statementEnd,
        onlyTypes,
        isUnusual: true,
        names,
        isStar: false,
        from,
        hasAttributes: false,
      });
    }
    if (onlyTypes && !this.scope.outer) this.heading.erased = { kind: 'ambient', names: [target.name] };
    const declarators = [{ target, value: argument ? value : undefined }];
    return onlyTypes
      ? undefined
      : { type: 'variables', start, end: this.previousEnd, keyword: 'import', isVar: false, declarators };
  }

  private clause(keyword: Clause['keyword'], start: number, onlyTypes: boolean, isUnusual = false): void {
    const names: ClauseName[] = [];
    let isStar = false;
    while (this.kind !== Kind.String) {
      if (this.is('{')) this.namesInBraces(names);
      else {
        const nameStart = this.start;
        const before = this.eat('*') ? '*' : DEFAULT_EXPORT;
        isStar = before === '*' && !this.eat('as');
        if (!isStar) {
          const after = this.clauseWord();
          names.push({
            start: nameStart,
            end: this.previousEnd,
            before,
            after,
            isType: false,
            isInBraces: false,
          });
        }
      }
      if (!this.eat(',')) break;
    }
    const hasSource = this.eat('from') || keyword === 'import';
    const from =
      hasSource && this.isA(Kind.String)
        ? { start: this.start, end: this.end, specifier: this.stringValue() }
        : undefined;
    if (from) this.next();
    this.check(!hasSource || from !== undefined);
    const hasAttributes = from !== undefined && (this.is('with') || this.is('assert')) && this.precedes(LIST);
    if (hasAttributes) this.check((this.next(), this.skipBrackets()));
    this.endStatement();

    if (this.scope.outer) return;
    this.isModule ||= !onlyTypes;
    this.clauses.push({
      keyword,
      start,
      end: this.statementEnd,
      onlyTypes,
      isUnusual,
      names,
      isStar,
      from,
      hasAttributes,
    });
    if (!hasSource && !onlyTypes)
      for (const { before, isType } of names)
        if (!isType) this.code.mentions.push(this.nameAt(before, start, start));
  }

  private namesInBraces(names: ClauseName[]): void {
    this.next();
    while (this.kind === Kind.Word || this.kind === Kind.String) {
      const { start } = this;
      const words: string[] = [];
      while ((this.isA(Kind.Word) || this.isA(Kind.String)) && words.length < 4)
        words.push(this.clauseWord());
      // Without a modifier an entry is `a` or `a as b`, an odd number of words.
      const isType = words.length % 2 === 0;
      names.push({
        start,
        end: this.previousEnd,
        before: words[Number(isType)],
        after: words[words.length - 1],
        isType,
        isInBraces: true,
      });
      if (!this.eat(',')) break;
    }
    this.expect('}');
  }

  private clauseWord(): string {
    return this.key().name ?? '';
  }
}
