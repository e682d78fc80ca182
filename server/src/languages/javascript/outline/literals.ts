import { unescaped } from '../strings';
import { templateTextEnd } from './body-end';
import { Kind } from './cursor';
import { FunctionParser } from './functions';
import { constantText } from './nodes';
import type { FunctionNode, Key, Literal, Name, Node, ObjectNode, Property, Template } from './syntax';

const PATTERN = /\/((?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\]?)*)\/?\w*/y;
export const STARTS_KEY = /[\w$#['"*\x80-\uffff]/y;
const JSX_NAME = /[\w$\x80-\uffff:-]*/y;
const JSX_STRING = /"[^"]*"|'[^']*'/y;
const JSX_TEXT = /[^<{]*/y;
const CLOSING_TAG = /<\s*\/(?![/*])[^<>{}]*>/y;

/** Reads strings, templates, arrays, objects and JSX elements. */
export abstract class LiteralParser extends FunctionParser {
  protected abstract expression(): Node;

  /** The word at hand, as a variable that is used. */
  protected mention(): Name {
    const name = this.nameAt(this.token, this.start, this.end);
    this.code.mentions.push(name);
    this.next();
    return name;
  }

  protected literal(value?: Literal['value']): Literal {
    const { start, end } = this;
    this.next();
    return { type: 'literal', start, end, value, pattern: undefined };
  }

  protected stringValue(): string {
    const { token } = this;
    this.check(token.length > 1 && token.endsWith(token[0]));
    return unescaped(token.slice(1, -1));
  }

  protected regularExpression(): Literal {
    const start = (PATTERN.lastIndex = this.start);
    const [{ length }, pattern] = PATTERN.exec(this.text) as RegExpExecArray;
    this.moveTo(start + length);
    return { type: 'literal', start, end: start + length, value: undefined, pattern };
  }

  protected template(): Template {
    const { text, start } = this;
    const [texts, holes]: [string[], Node[]] = [[], []];
    for (;;) {
      const end = templateTextEnd(text, this.end);
      texts.push(text.slice(this.end, end));
      const isHole = text[end] === '$';
      this.check(isHole || text[end] === '`');
      this.moveTo(Math.min(end + (isHole ? 2 : 1), text.length));
      if (isHole) holes.push(this.expression());
      if (isHole && this.token === '}') continue;
      this.check(!isHole);
      return { type: 'template', start, end: this.previousEnd, texts, holes };
    }
  }

  /** An argument or an array's element. */
  protected item(): Node {
    const { start } = this;
    if (!this.eat('...')) return this.assignment();
    const operand = this.assignment();
    return { type: 'unary', start, end: this.previousEnd, operator: '...', operand };
  }

  /** From an opening bracket to its `closer`. */
  protected items(closer: string): Node[] {
    const items: Node[] = [];
    this.next();
    while (this.token !== closer) {
      if (this.token !== ',') items.push(this.item());
      if (!this.eat(',')) break;
    }
    this.expect(closer);
    return items;
  }

  protected key(): Key {
    const { start, end, kind, token } = this;
    if (this.eat('[')) {
      const computed = this.assignment();
      this.expect(']');
      return { start: computed.start, end: computed.end, name: constantText(computed), computed };
    }
    const name = kind === Kind.String ? this.stringValue() : token;
    if (kind === Kind.Mark || kind === Kind.End) this.check(false);
    else this.next();
    return { start, end, name, computed: undefined };
  }

  /** The words and the `*` that may come before a method's name. */
  protected methodKind(): FunctionNode['kind'] | 'accessor' {
    const { token } = this;
    const isAsync = token === 'async' && this.precedesOnLine(STARTS_KEY);
    const isAccessor = (token === 'get' || token === 'set') && this.precedes(STARTS_KEY);
    if (isAsync || isAccessor) this.next();
    return this.eat('*') ? 'generator' : isAsync ? 'async' : isAccessor ? 'accessor' : undefined;
  }

  protected object(): ObjectNode {
    const { start } = this;
    const properties: Property[] = [];
    this.next();
    while (this.token !== '}') {
      properties.push(this.property());
      if (!this.eat(',')) break;
    }
    this.expect('}');
    return { type: 'object', start, end: this.previousEnd, properties };
  }

  private property(): Property {
    const { start } = this;
    const kind = this.methodKind();
    const key = this.eat('...') ? undefined : this.key();
    let value: Node;
    if (!key || this.eat(':')) value = this.assignment();
    else if (this.token === '(' || this.token === '<')
      value = this.functionRest(start, kind === 'accessor' ? undefined : kind) ?? this.nothing();
    else {
      const name = this.nameAt(key.name ?? '', key.start, key.end);
      this.code.mentions.push(name);
      value = this.withDefault(name);
    }
    return { start, end: this.previousEnd, key, value, isAccessor: kind === 'accessor' };
  }

  /** A JSX element with all that is in it: the components that it names, and the code in its braces. */
  protected element(): Node {
    const { text, start } = this;
    const items: Node[] = [];
    this.script.hasJsx = true;
    const jsx = { hasFragment: false };
    let [at, depth] = [start, 0];
    do {
      const closed = this.endOf(CLOSING_TAG, at);
      if (closed > at) [at, depth] = [closed, depth - 1];
      else {
        this.moveTo(at + 1);
        const isTag = text[at] === '<';
        jsx.hasFragment ||= isTag && this.token === '>';
        if (isTag) this.tag(items);
        else this.hole(items);
        const isEmpty = isTag && this.token === '/';
        if (isEmpty) this.next();
        if (this.token !== (isTag ? '>' : '}')) {
          this.check(false);
          return { type: 'parts', start, end: this.previousEnd, items, jsx };
        }
        [at, depth] = [this.end, depth + Number(isTag && !isEmpty)];
      }
      if (depth > 0) at = this.endOf(JSX_TEXT, at);
    } while (depth > 0 && at < text.length);
    this.check(depth === 0);
    this.moveTo(at);
    return { type: 'parts', start, end: at, items, jsx };
  }

  /** A tag's name and attributes. */
  private tag(items: Node[]): void {
    if (this.kind === Kind.Word) {
      const nameEnd = this.endOf(JSX_NAME, this.start);
      if (this.text[nameEnd] === '.' || (nameEnd === this.end && !/^[a-z]/.test(this.token))) {
        let object: Node = this.mention();
        while (this.eat('.')) {
          const key = this.key();
          object = { type: 'member', start: object.start, end: key.end, object, key, isOptional: false };
        }
        items.push(object);
      } else this.moveTo(Math.max(nameEnd, this.end));
      this.check(this.skipAngles());
    }
    for (;;) {
      if (this.kind === Kind.Word) this.moveTo(Math.max(this.end, this.endOf(JSX_NAME, this.start)));
      else if (this.kind === Kind.String)
        this.moveTo(Math.max(this.start + 1, this.endOf(JSX_STRING, this.start)));
      else if (this.token === '<' && this.text[this.previousEnd - 1] === '=') items.push(this.element());
      else if (this.eat('{')) {
        this.hole(items);
        this.expect('}');
      } else if (!this.eat('=')) return;
    }
  }

  private hole(items: Node[]): void {
    this.eat('...');
    if (this.token !== '}') items.push(this.expression());
  }
}
