// Finds what Kotlin code declares, and in which role it uses each other name. It looks only a few tokens ahead, and accepts any text.
import { type Declaration, UNKNOWN } from '../names';
import {
  argumentsAt,
  callAfter,
  endsOperand,
  KEYWORDS,
  operandAfter,
  operandBefore,
  operatorAt,
  parametersAt,
  typeAt,
} from './kotlin-calls';
import type { Operand, Scopes } from './scopes';
import { isWord, LITERAL, type Tokens } from './tokens';
import { declareTypeParameters, endOfArguments, endOfName, endOfType, nameAt, nameBetween } from './types';

const TYPE_KEYWORDS = new Set(['class', 'interface', 'object', 'typealias']);
const MEMBER_KEYWORDS = new Set(['fun', 'val', 'var']);
const MODIFIERS = new Set([
  ...'abstract actual annotation companion const data enum expect external final fun infix inline inner internal'.split(
    ' ',
  ),
  ...'lateinit open operator override private protected public sealed suspend tailrec value vararg'.split(
    ' ',
  ),
]);
const IN_LAMBDA_PARAMETERS = new Set([...',():.<>?*']);
const IMPLICIT_IN_ENUM: Declaration[] = [
  { name: 'values', kind: 'function' },
  { name: 'valueOf', kind: 'function' },
  { name: 'entries', kind: 'value' },
];
/** How many tokens are searched for a function's name, and for a lambda's arrow. */
const REACH = 100;

/** A class whose body has not opened yet. */
interface Header {
  readonly type: Declaration;
  readonly modifiers: readonly string[];
  /** The parentheses that are open around it. */
  readonly brackets: number;
  listsSupertypes: boolean;
}

/** What is known between two braces. */
interface Level {
  header?: Header;
  /** The class of which this is the body. */
  readonly of?: Header;
  /** Before the first `;` of an enum. */
  listsEntries: boolean;
}

export class KotlinReader {
  private readonly texts: readonly string[];
  private level: Level = { listsEntries: false };
  private readonly outerLevels: Level[] = [];
  /** The names that declarations further ahead have been seen to have. */
  private readonly isDeclared: Uint8Array;
  /** The last token of the type that is being read. */
  private typeEnd = -1;

  /** Operators, arguments and receivers matter only if the file `hasWildcards`. */
  constructor(
    private readonly tokens: Tokens,
    private readonly scopes: Scopes,
    private readonly hasWildcards: boolean,
  ) {
    this.texts = tokens.texts;
    this.isDeclared = new Uint8Array(tokens.texts.length);
  }

  read(): void {
    const { texts, scopes } = this;
    for (let at = 0; at < texts.length; at++) {
      const token = texts[at];
      if (isWord(token)) {
        this.word(at);
        continue;
      }
      if (at > this.typeEnd) this.operator(at);
      if (token === '(') scopes.brackets++;
      else if (token === ')') scopes.brackets = Math.max(0, scopes.brackets - 1);
      else if (token === '{') this.open(at);
      else if (token === '}') this.close(at);
      else if (token === ';') this.level.listsEntries = false;
      else if (token === ':' && at > this.typeEnd && this.header) this.header.listsSupertypes = true;
    }
  }

  private operator(at: number): void {
    const call = this.hasWildcards ? operatorAt(this.tokens, at) : undefined;
    if (call) for (const name of call.names) this.scopes.mention(name, 'call', at, call.receiver, call.args);
  }

  /** The class whose header this is directly in. */
  private get header(): Header | undefined {
    const { header } = this.level;
    return header?.brackets === this.scopes.brackets ? header : undefined;
  }

  private open(at: number): void {
    const { header, level, texts } = this;
    if (header) level.header = undefined;
    this.scopes.open(header?.type);
    this.outerLevels.push(level);
    this.level = { of: header, listsEntries: header?.modifiers.includes('enum') === true };
    const isWhen = texts[texts[at - 1] === ')' ? this.tokens.openerOf(at - 1) - 1 : at - 1] === 'when';
    if (!header && !isWhen) this.declareLambdaParameters(at);
  }

  private close(at: number): void {
    const { scopes, level, texts } = this;
    scopes.close();
    this.level = this.outerLevels.pop() ?? level;
    // The members of a companion are in scope in all of its class.
    if (level.of?.modifiers.includes('companion'))
      for (const member of level.of.type.members ?? []) scopes.declare(member, at);
    const endsLoop = scopes.isInCode && texts[this.tokens.openerOf(at) - 1] === ')' && isWord(texts[at + 1]);
    if (scopes.brackets === 0 && (level.of || endsLoop)) scopes.endStatement();
  }

  private declareLambdaParameters(brace: number): void {
    const { texts } = this;
    let arrow = brace + 1;
    while (
      arrow < brace + REACH &&
      (IN_LAMBDA_PARAMETERS.has(texts[arrow]) || (isWord(texts[arrow]) && !KEYWORDS.has(texts[arrow])))
    )
      arrow++;
    if (texts[arrow] === '-' && texts[arrow + 1] === '>')
      this.declareAll(brace + 1, arrow, (each, at) => this.scopes.declare(each, at));
  }

  /** The variables of `a, (b, c: Type)`, before the token `end`. */
  private declareAll(
    first: number,
    end: number,
    declare: (declaration: Declaration, at: number) => void,
  ): void {
    const { texts } = this;
    for (let at = first; at < Math.min(end, first + REACH); at++) {
      if (texts[at] === ':' && isWord(texts[at + 1])) at = endOfType(texts, at + 1);
      else if (isWord(texts[at])) declare(this.variableAt(at), at);
    }
  }

  private variableAt(at: number): Declaration {
    const { texts, tokens } = this;
    const initial = texts[at + 1] === '=' ? operandAfter(tokens, at + 2) : UNKNOWN;
    const type =
      texts[at + 1] === ':' ? typeAt(tokens, at + 2) : typeof initial === 'string' ? initial : UNKNOWN;
    this.isDeclared[at] = 1;
    return { name: texts[at], kind: 'value', type };
  }

  private word(at: number): void {
    const { texts, scopes } = this;
    const [before, word, after] = [texts[at - 1], texts[at], texts[at + 1]];
    if (this.isDeclared[at] === 1) return;
    if (before === '.' || before === '::') return at > this.typeEnd ? this.member(at) : undefined;
    if (KEYWORDS.has(word)) return this.keyword(at);
    if (this.isLabel(at) || (isWord(after) && MODIFIERS.has(word) && this.isModifier(at))) return;

    if (at <= this.typeEnd || before === '@') scopes.mention(word, 'type', at);
    else if (this.startsType(at)) this.type(at);
    else if (after === ':' || this.isSetterParameter(at)) this.declareParameter(at);
    else if (this.level.listsEntries && scopes.brackets === 0)
      scopes.declare({ name: word, kind: 'value' }, at);
    else if (!this.isArgumentName(at)) this.use(at);
  }

  private keyword(at: number): void {
    const { texts, scopes } = this;
    const [word, after] = [texts[at], texts[at + 1]];
    if (TYPE_KEYWORDS.has(word)) this.declareType(at);
    else if (MEMBER_KEYWORDS.has(word) && after !== 'interface') this.declareMember(at);
    else if (word === 'for' && after === '(') {
      const end = at + texts.slice(at, at + REACH).indexOf('in');
      this.declareAll(at + 2, end, (each, from) => scopes.declareInStatement(each, from));
    } else if (word === 'when' && texts[at + 3] === ')') scopes.narrowed.add(texts[at + 2]);
    else if (word === 'is' || word === 'as')
      scopes.narrowed.add(texts[texts[at - 1] === '!' ? at - 2 : at - 1]);
    else if (at > this.typeEnd) this.operator(at);
  }

  /** A variable may have a modifier's name, as in `value in list`. */
  private isModifier(at: number): boolean {
    const next = this.texts[at + 1];
    return (
      (!KEYWORDS.has(next) || TYPE_KEYWORDS.has(next) || MEMBER_KEYWORDS.has(next)) &&
      !this.tokens.startsLine(at + 1)
    );
  }

  /** `loop@`, `return@loop`, and the `field` of `@field:Inject`. */
  private isLabel(at: number): boolean {
    const { texts, tokens } = this;
    if (texts[at + 1] === '@') return tokens.endOf(at) === tokens.starts[at + 1];
    return (
      texts[at - 1] === '@' &&
      (texts[at + 1] === ':' || (isWord(texts[at - 2]) && tokens.endOf(at - 2) === tokens.starts[at - 1]))
    );
  }

  private isSetterParameter(at: number): boolean {
    const { texts } = this;
    return (
      texts[at - 2] === 'set' &&
      texts[at - 1] === '(' &&
      texts[at + 1] === ')' &&
      !this.scopes.isInCode &&
      /^[{=]$/.test(texts[at + 2])
    );
  }

  private declareParameter(at: number): void {
    const { name, kind, type } = this.variableAt(at);
    const isOfConstructor = this.level.header?.brackets === this.scopes.brackets - 1;
    this.scopes.declareInStatement({ name, kind, type, isOfConstructor }, at);
  }

  private isArgumentName(at: number): boolean {
    const { texts } = this;
    return (
      this.scopes.brackets > 0 &&
      texts[at + 1] === '=' &&
      texts[at + 2] !== '=' &&
      /^[(,]$/.test(texts[at - 1])
    );
  }

  private startsType(at: number): boolean {
    const before = this.texts[at - 1];
    if (before === ':') return this.texts[at - 2] !== '?';
    return before === 'is' || before === 'as' || (before === ',' && this.header?.listsSupertypes === true);
  }

  private type(at: number): void {
    const { texts, header } = this;
    if (header?.listsSupertypes) header.type.supertypes?.push(nameAt(texts, at));
    this.typeEnd = endOfType(texts, at);
    this.scopes.mention(texts[at], 'type', at);
  }

  private use(at: number): void {
    const { texts, tokens, scopes, header } = this;
    const [name, after] = [texts[at], texts[at + 1]];
    // A class needs no body, so a line that does not go on with its header ends that.
    if (header && tokens.startsLine(at) && !/^(constructor|where)$/.test(name) && texts[at - 1] !== 'by')
      this.level.header = undefined;
    if (this.header?.listsSupertypes && after === '{') return scopes.mention(name, 'name', at);
    if (this.call(at, undefined)) return;
    const isInfix =
      endsOperand(texts[at - 1]) &&
      (endsOperand(after) || after === '-' || after === '!') &&
      !tokens.startsLine(at);
    scopes.mention(name, isInfix ? 'infix' : 'name', at);
  }

  /** Only an extension can be declared elsewhere than in its receiver. */
  private member(at: number): void {
    const { texts, tokens, scopes } = this;
    const name = texts[at];
    if (texts[at - 1] === '::') {
      const hasReceiver = endsOperand(texts[at - 2]) && tokens.endOf(at - 2) === tokens.starts[at - 1];
      return scopes.mention(name, 'reference', at, hasReceiver ? UNKNOWN : undefined);
    }
    const receiver = this.hasWildcards
      ? operandBefore(tokens, texts[at - 2] === '?' ? at - 3 : at - 2)
      : UNKNOWN;
    if (!this.call(at, receiver)) scopes.mention(name, 'value', at, receiver);
  }

  private call(at: number, receiver: Operand | undefined): boolean {
    const { texts, tokens, scopes } = this;
    const open = callAfter(tokens, at);
    if (open === undefined) return false;
    const [name, args] = [texts[at], this.hasWildcards ? argumentsAt(tokens, open) : undefined];
    if (open > at + 1) this.typeEnd = open - 1;
    scopes.mention(name, 'call', at, receiver, args);
    // `a to (b)` is an infix call with one argument, and `grid(1)` may be that of an operator.
    if (receiver === undefined && endsOperand(texts[at - 1]) && texts[at - 1] !== LITERAL)
      scopes.mention(name, 'infix', at);
    if (receiver === undefined && this.hasWildcards && scopes.hasVariable(name, at))
      scopes.mention('invoke', 'call', at, { variable: name }, args);
    return true;
  }

  private modifiersBefore(keyword: number): string[] {
    let first = keyword;
    while (keyword - first < 8 && MODIFIERS.has(this.texts[first - 1])) first--;
    return this.texts.slice(first, keyword);
  }

  private startDeclaration(): void {
    if (this.scopes.brackets > 0) return;
    this.scopes.endStatement();
    [this.level.header, this.level.listsEntries] = [undefined, false];
  }

  private declareType(at: number): void {
    const { texts, scopes } = this;
    const modifiers = this.modifiersBefore(at);
    const hasName = isWord(texts[at + 1]);
    const isDeclared = hasName || modifiers.includes('companion');
    if (isDeclared) this.startDeclaration();
    const type: Declaration = {
      name: hasName ? texts[at + 1] : 'Companion',
      kind: 'type',
      access: modifiers.includes('private') ? 'private' : undefined,
      supertypes: [],
      members: modifiers.includes('enum') ? [...IMPLICIT_IN_ENUM] : [],
      isAlias: texts[at] === 'typealias' || undefined,
    };
    if (isDeclared) scopes.declare(type, at);
    if (hasName) this.isDeclared[at + 1] = 1;
    if (hasName) this.typeEnd = declareTypeParameters(texts, at + 2, scopes);
    if (!type.isAlias)
      this.level.header = { type, modifiers, brackets: scopes.brackets, listsSupertypes: false };
    else if (texts[this.typeEnd + 1] === '=') type.supertypes?.push(typeAt(this.tokens, this.typeEnd + 2));
  }

  private declareMember(at: number): void {
    const { texts, tokens, scopes } = this;
    const isFunction = texts[at] === 'fun';
    const first = (texts[at + 1] === '<' ? Math.max(at, endOfArguments(texts, at + 1)) : at) + 1;
    const named = memberNameAfter(texts, first);
    if (named < 0 && isFunction) return;
    const { header } = this.level;
    this.startDeclaration();
    if (named < 0)
      return this.declareAll(first + 1, tokens.closerOf(first), (each, from) => scopes.declare(each, from));

    const generics = texts
      .slice(at + 1, first)
      .filter((_, index) => /^([<,]|reified)$/.test(texts[at + index]));
    const isGeneric = (type: string): boolean => generics.includes(type);
    const written =
      named > first && isWord(texts[first])
        ? nameBetween(texts, first, Math.min(endOfName(texts, first), named - 2))
        : UNKNOWN;
    const receiver = named === first ? undefined : isGeneric(written) ? UNKNOWN : written;
    const access = this.modifiersBefore(at).includes('private') ? 'private' : undefined;
    const declaration: Declaration = isFunction
      ? {
          name: texts[named],
          kind: 'function',
          access,
          receiver,
          parameters: parametersAt(tokens, named + 1, isGeneric),
        }
      : { name: texts[named], kind: 'value', access, receiver, type: this.variableAt(named).type };
    // In `val size = size + 1`, the second is another.
    scopes.declare(declaration, isFunction ? at : named + 3);
    if (scopes.brackets > 0 && header?.brackets === scopes.brackets - 1 && !access)
      header.type.members?.push(declaration);
    if (scopes.brackets === 0 && (isFunction || receiver)) scopes.startMember(isFunction, receiver);
    declareTypeParameters(texts, at + 1, scopes);
    this.isDeclared[named] = 1;
    this.typeEnd = named - 1;
  }
}

/** In `List<T>?.name`, the token `name`. It is -1 if there is none, as in `val (a, b)`. */
function memberNameAfter(texts: readonly string[], first: number): number {
  let [name, depth] = [-1, 0];
  for (let at = first; at < Math.min(texts.length, first + REACH); at++) {
    const token = texts[at];
    if (token === '<' || (token === '(' && (name < 0 || depth > 0))) depth++;
    else if (depth > 0) depth -= Number(token === ')' || (token === '>' && texts[at - 1] !== '-'));
    else if (isWord(token) && (texts[at - 1] === '.' || (name < 0 && texts[at - 1] !== ')'))) name = at;
    else if (token !== '.' && token !== '?') break;
  }
  return name;
}
