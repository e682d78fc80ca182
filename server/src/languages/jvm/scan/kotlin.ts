// Finds what Kotlin code declares, and in which role it uses each other name. It looks only a few tokens ahead, and accepts any text.
import { type Declaration, UNKNOWN } from '../names';
import { argumentsAt, callAfter, operandBefore, operatorAt, typeAt } from './kotlin-calls';
import {
  lambdaParameters,
  loopVariables,
  memberDeclaredAt,
  typeDeclaredAt,
  typeOfVariable,
  variablesBetween,
} from './kotlin-declarations';
import {
  endsOperand,
  isArgumentName,
  isLabel,
  isModifier,
  isSetterParameter,
  KEYWORDS,
  mayBeInfix,
  MEMBER_KEYWORDS,
  modifiersBefore,
  TYPE_KEYWORDS,
} from './kotlin-words';
import type { Operand, Scopes } from './scopes';
import { isWord, LITERAL, type Tokens } from './tokens';
import { declareTypeParameters, endOfType, nameAt } from './types';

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

  private get isInConstructor(): boolean {
    return this.level.header?.brackets === this.scopes.brackets - 1;
  }

  private open(at: number): void {
    const { header, level } = this;
    if (header) level.header = undefined;
    this.scopes.open(header?.type);
    this.outerLevels.push(level);
    this.level = { of: header, listsEntries: header?.modifiers.includes('enum') === true };
    for (const name of header ? [] : lambdaParameters(this.tokens, at))
      this.scopes.declare(this.variableAt(name), name);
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

  private variableAt(at: number, isOfConstructor?: boolean): Declaration {
    this.isDeclared[at] = 1;
    return { name: this.texts[at], kind: 'value', type: typeOfVariable(this.tokens, at), isOfConstructor };
  }

  private word(at: number): void {
    const { texts, tokens, scopes } = this;
    const [before, word, after] = [texts[at - 1], texts[at], texts[at + 1]];
    if (this.isDeclared[at] === 1) return;
    if (before === '.' || before === '::') return at > this.typeEnd ? this.member(at) : undefined;
    if (KEYWORDS.has(word)) return this.keyword(at);
    if (isLabel(tokens, at) || isModifier(tokens, at)) return;

    if (at <= this.typeEnd || before === '@') scopes.mention(word, 'type', at);
    else if (this.startsType(at)) this.type(at);
    else if (after === ':' || (isSetterParameter(tokens, at) && !scopes.isInCode))
      scopes.declareInStatement(this.variableAt(at, this.isInConstructor), at);
    else if (this.level.listsEntries && scopes.brackets === 0)
      scopes.declare({ name: word, kind: 'value' }, at);
    else if (scopes.brackets === 0 || !isArgumentName(tokens, at)) this.use(at);
  }

  private keyword(at: number): void {
    const { texts, scopes } = this;
    const [word, after] = [texts[at], texts[at + 1]];
    if (TYPE_KEYWORDS.has(word)) this.declareType(at);
    else if (MEMBER_KEYWORDS.has(word) && after !== 'interface') this.declareMember(at);
    else if (word === 'for' && after === '(')
      for (const name of loopVariables(this.tokens, at))
        scopes.declareInStatement(this.variableAt(name), name);
    else if (word === 'when' && texts[at + 3] === ')') scopes.narrowed.add(texts[at + 2]);
    else if (word === 'is' || word === 'as')
      scopes.narrowed.add(texts[texts[at - 1] === '!' ? at - 2 : at - 1]);
    else if (at > this.typeEnd) this.operator(at);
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
    if (!this.call(at, undefined)) scopes.mention(name, mayBeInfix(tokens, at) ? 'infix' : 'name', at);
  }

  /** Only an extension can be declared elsewhere than in its receiver. */
  private member(at: number): void {
    const { texts, tokens, scopes } = this;
    const name = texts[at];
    if (texts[at - 1] === '::') {
      const hasReceiver = endsOperand(texts[at - 2]) && tokens.touchesNext(at - 2);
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

  private startDeclaration(): void {
    if (this.scopes.brackets > 0) return;
    this.scopes.endStatement();
    [this.level.header, this.level.listsEntries] = [undefined, false];
  }

  private declareType(at: number): void {
    const { texts, scopes } = this;
    const modifiers = modifiersBefore(this.tokens, at);
    const hasName = isWord(texts[at + 1]);
    const isDeclared = hasName || modifiers.includes('companion');
    if (isDeclared) this.startDeclaration();
    const type = typeDeclaredAt(this.tokens, at, modifiers);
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
    const member = memberDeclaredAt(tokens, at);
    if (!member && isFunction) return;
    this.startDeclaration();
    if (!member) {
      for (const name of variablesBetween(tokens, at + 2, tokens.closerOf(at + 1)))
        scopes.declare(this.variableAt(name), name);
      return;
    }
    const { declaration, named } = member;
    const { receiver, access } = declaration;
    // In `val size = size + 1`, the second is another.
    scopes.declare(declaration, isFunction ? at : named + 3);
    if (this.isInConstructor && !access) this.level.header?.type.members?.push(declaration);
    if (scopes.brackets === 0 && (isFunction || receiver)) scopes.startMember(isFunction, receiver);
    declareTypeParameters(texts, at + 1, scopes);
    this.isDeclared[named] = 1;
    this.typeEnd = named - 1;
  }
}
