// Finds what Java code declares, and in which role it uses each other name. It looks only a few tokens ahead, and accepts any text.
import type { Declaration, Role } from '../names';
import type { Scopes } from './scopes';
import { isWord, wordSet } from './tokens';
import { declareTypeParameters, endOfType, nameAt } from './types';

const TYPE_KEYWORDS = wordSet('class interface enum record');
const BEFORE_TYPE = wordSet('new instanceof extends implements permits throws');
const KEYWORDS = wordSet(
  'abstract assert break case catch continue default do else false final finally for if native non null return sealed static ' +
    'strictfp super switch synchronized this throw transient true try volatile when while yield',
);
const ACCESS = new Map<string, Declaration['access']>([
  ['public', undefined],
  ['protected', undefined],
  ['private', 'private'],
]);
const RESERVED = new Set([...TYPE_KEYWORDS, ...BEFORE_TYPE, ...KEYWORDS, ...ACCESS.keys()]);
const IMPLICIT_IN_ENUM = ['values', 'valueOf'].map((name): Declaration => ({ name, kind: 'function' }));

/** What is known of the statement or member that is being read, between two braces. */
interface Level {
  /** In an interface, a member is public unless it says otherwise. */
  readonly usualAccess: Declaration['access'];
  access: Declaration['access'];
  /** Before the first `;` of an enum. */
  listsConstants: boolean;
  /** A variable has been declared, so that a comma may bring another. */
  listsVariables: boolean;
  /** The type whose body the next brace opens. */
  header?: { readonly type: Declaration; readonly keyword: string; listsSupertypes: boolean };
}

const newLevel = (keyword = ''): Level => {
  const usualAccess = keyword === 'interface' ? undefined : 'package';
  return {
    usualAccess,
    access: usualAccess,
    listsConstants: keyword === 'enum',
    listsVariables: false,
    header: undefined,
  };
};

export class JavaReader {
  private level = newLevel();
  private readonly outerLevels: Level[] = [];
  /** For each open parenthesis: the token at which the type starts, if it is that of a `new`. */
  private readonly constructed: (number | undefined)[] = [];
  private lastNew = { start: -1, parenthesis: -1 };
  /** The same for the last one that closed. */
  private lastClosed?: number;
  /** The last token of the type that is being read, and the name that it declares. */
  private typeEnd = -1;
  private declaredAt = -1;

  /** Only the names that are `wanted` are mentioned. */
  constructor(
    private readonly texts: readonly string[],
    private readonly scopes: Scopes,
    private readonly isWanted: (name: string, at: number) => boolean,
  ) {}

  read(): void {
    const { texts, scopes } = this;
    for (let at = 0; at < texts.length; at++) {
      const token = texts[at];
      if (isWord(token)) this.word(at);
      else if (token === '(') this.openParenthesis(at);
      else if (token === ')') this.closeParenthesis();
      else if (token === '{') this.open(at);
      else if (token === '}') this.close(at);
      else if (token === ';' && scopes.brackets === 0) this.endStatement(true);
      else if (token === '<' && at > this.typeEnd && this.startsMember())
        this.typeEnd = declareTypeParameters(texts, at, scopes);
    }
  }

  /** Only a method's type parameters can stand there. */
  private startsMember(): boolean {
    return this.scopes.type !== undefined && this.scopes.brackets === 0 && !this.level.listsVariables;
  }

  private openParenthesis(at: number): void {
    this.scopes.brackets++;
    this.constructed.push(this.lastNew.parenthesis === at ? this.lastNew.start : undefined);
  }

  private closeParenthesis(): void {
    this.scopes.brackets = Math.max(0, this.scopes.brackets - 1);
    this.lastClosed = this.constructed.pop();
  }

  private open(at: number): void {
    const { texts, level, scopes } = this;
    const base = texts[at - 1] === ')' ? this.lastClosed : undefined;
    const anonymous = base === undefined ? undefined : anonymousType(nameAt(texts, base));
    const header = scopes.brackets === 0 ? level.header : undefined;
    const ofConstant = level.listsConstants && scopes.brackets === 0 ? anonymousType() : undefined;
    scopes.open(header?.type ?? anonymous ?? ofConstant);
    this.outerLevels.push(level);
    this.level = newLevel(header?.keyword);
  }

  private close(at: number): void {
    this.scopes.close();
    this.level = this.outerLevels.pop() ?? this.level;
    const goesOn = this.scopes.brackets > 0 || (this.level.listsVariables && !isWord(this.texts[at + 1]));
    if (!goesOn) this.endStatement(false);
  }

  private endStatement(endsConstants: boolean): void {
    const { level } = this;
    this.scopes.endStatement();
    [level.access, level.header, level.listsVariables] = [level.usualAccess, undefined, false];
    if (endsConstants) level.listsConstants = false;
  }

  private word(at: number): void {
    const { texts } = this;
    const [before, word] = [texts[at - 1], texts[at]];
    if (at === this.declaredAt || before === '.' || before === '::') return;
    if (RESERVED.has(word) && (word !== 'record' || this.namesType(at))) this.keyword(at);
    else if (at <= this.typeEnd || before === '@') this.mention(at, 'type');
    else if (!this.isLabel(at) && !this.declaresVariable(at)) this.typeOrUse(at);
  }

  private isLabel(at: number): boolean {
    const before = this.texts[at - 1];
    return (
      before === 'break' || before === 'continue' || (this.texts[at + 1] === ':' && /^[;{}]$/.test(before))
    );
  }

  private keyword(at: number): void {
    const word = this.texts[at];
    if (ACCESS.has(word)) this.level.access = ACCESS.get(word);
    else if (TYPE_KEYWORDS.has(word) && this.namesType(at)) this.declareType(at);
    else if (BEFORE_TYPE.has(word)) this.beforeType(at);
  }

  /** A variable may be called `record`. */
  private namesType(keyword: number): boolean {
    const { texts } = this;
    return isWord(texts[keyword + 1]) && (texts[keyword] !== 'record' || /^[(<]$/.test(texts[keyword + 2]));
  }

  private declareType(at: number): void {
    const { texts, scopes, level } = this;
    const [keyword, name] = [texts[at], texts[at + 1]];
    const members = keyword === 'enum' ? [...IMPLICIT_IN_ENUM] : [];
    const type: Declaration = { name, kind: 'type', access: level.access, supertypes: [], members };
    scopes.declare(type, at);
    level.header = { type, keyword, listsSupertypes: false };
    [this.declaredAt, this.typeEnd] = [at + 1, declareTypeParameters(texts, at + 2, scopes)];
  }

  private beforeType(at: number): void {
    const { header } = this.level;
    if (header && at > this.typeEnd) header.listsSupertypes = /^(extends|implements)$/.test(this.texts[at]);
  }

  /** One without a type before it: an enum's constant, a lambda's parameter, or the `b` of `int a, b`. */
  private declaresVariable(at: number): boolean {
    const { texts, level, scopes } = this;
    const [before, name, after] = [texts[at - 1], texts[at], texts[at + 1]];
    const isListed =
      level.listsConstants || (level.listsVariables && before === ',' && /^[=,;]$/.test(after));
    if (isListed && scopes.brackets === 0)
      scopes.declare({ name, kind: 'value', access: level.listsConstants ? undefined : level.access }, at);
    else if (this.isLambdaParameter(at)) scopes.declareInStatement({ name, kind: 'value' }, at);
    else return false;
    return true;
  }

  private isLambdaParameter(at: number): boolean {
    const { texts } = this;
    let end = at + 1;
    while (texts[end] === ',' && isWord(texts[end + 1]) && end < at + 20) end += 2;
    const arrow = texts[end] === ')' ? end + 1 : at + 1;
    return texts[arrow] === '-' && texts[arrow + 1] === '>' && !this.isCaseLabel(at);
  }

  private isCaseLabel(at: number): boolean {
    const { texts } = this;
    let first = at;
    while (texts[first - 1] === ',' && first > at - 200) first -= 2;
    return texts[first - 1] === 'case' && /^[-:,]$/.test(texts[at + 1]);
  }

  private typeOrUse(at: number): void {
    const { texts, level, scopes } = this;
    const [before, after, end] = [texts[at - 1], texts[at + 1], endOfType(texts, at)];
    const next = texts[end + 1];
    const isSupertype = level.header?.listsSupertypes === true && scopes.brackets === 0;
    const declares = !isSupertype && isWord(next) && !BEFORE_TYPE.has(next) && !KEYWORDS.has(next);
    if (!isSupertype && !declares && !BEFORE_TYPE.has(before)) {
      const isValue = this.isCaseLabel(at) || (after === '=' && texts[at + 2] !== '=');
      // In `case Pair(var a) ->` it is a type.
      return this.mention(at, after === '(' && before !== 'case' ? 'call' : isValue ? 'value' : 'name');
    }
    this.typeEnd = end;
    this.mention(at, 'type');
    if (isSupertype) level.header?.type.supertypes?.push(nameAt(texts, at));
    else if (declares) this.declareAfterType(end + 1);
    else if (before === 'new') this.lastNew = { start: at, parenthesis: end + 1 };
  }

  private declareAfterType(at: number): void {
    const { texts, level, scopes } = this;
    const kind = texts[at + 1] === '(' ? 'function' : 'value';
    scopes.declare({ name: texts[at], kind, access: level.access }, at);
    if (scopes.brackets === 0) level.listsVariables = kind === 'value';
    this.declaredAt = at;
  }

  private mention(at: number, role: Role): void {
    const name = this.texts[at];
    if (this.isWanted(name, at)) this.scopes.mention(name, role, at);
  }
}

const anonymousType = (...supertypes: string[]): Declaration => ({
  name: '',
  kind: 'type',
  supertypes,
  members: [],
});
