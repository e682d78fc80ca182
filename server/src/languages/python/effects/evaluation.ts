// Goes through what one statement evaluates, and notes the first part that may do more than build a value.
import type { Range } from '../../../common/range';
import type { Effect } from '../../effect';
import type { Meaning } from '../declarations/names';
import type { PythonPiece } from '../declarations/pieces';
import { guardOf, typeFlagsIn } from '../guards';
import type { Block } from '../outline/blocks';
import {
  type Assignment,
  type Call,
  type ClassNode,
  type Definition,
  dottedNameOf,
  type If,
  inSameScope,
  type Member,
  type Node,
  type Parts,
} from '../outline/syntax';
import { STANDARD_LIBRARY } from '../standard-library';
import { isConstant, isPlainType, MAKES_CLASS, MAKES_CONSTANT, MAKES_CONTAINER, WRAPPERS } from './standard';

/**
 * `constant`: it never changes, and its operators run no code of anyone's. `type`: one of Python's own classes, or what
 * `typing` makes. `class`: one of the workspace's that runs no code when it is extended. `container`: a list, set or
 * dictionary. `object`: a function, or anything else that can be kept in a class without being told of it.
 */
export type Sort = 'constant' | 'type' | 'class' | 'container' | 'object' | 'unknown';

export interface Surroundings {
  readonly text: string;
  /** The entries of that setting. */
  readonly pure: ReadonlySet<string>;
  meaningOf(words: readonly string[]): Meaning;
  mayChange(name: string): boolean;
  sortOf(piece: PythonPiece): Sort;
  entriesFor(meaning: Meaning): readonly string[];
  /** Whether any code asks a class for its subclasses, which makes defining one an effect. */
  listsSubclasses(): boolean;
}

const HOOKS = ['__init_subclass__', '__class_getitem__', '__set_name__'];

export class Evaluation {
  private effect?: Effect;
  /** The variables of the class body or comprehension at hand. */
  private locals?: Map<string, Sort>;

  constructor(private readonly file: Surroundings) {}

  of({ nodes, kind }: Block): { effect?: Effect; sort: Sort } {
    const sorts = kind === 'main' ? [] : nodes.map((node) => this.value(node));
    // An annotated assignment is followed by its annotation.
    const isSingle =
      nodes.slice(1).every(({ type }) => type === 'annotation') &&
      /^(assignment|definition)$/.test(nodes[0]?.type);
    return { effect: this.effect, sort: isSingle ? sorts[0] : 'unknown' };
  }

  private opaque(at: Range, assumes?: string): Sort {
    if (this.effect?.kind !== 'opaque') this.effect = { kind: 'opaque', at, assumes };
    // No one entry would vouch for all of it.
    else if (this.effect.assumes !== assumes) this.effect = { ...this.effect, assumes: undefined };
    return 'unknown';
  }

  private reads(at: Range): void {
    this.effect ??= { kind: 'reads', at };
  }

  /** Iterates, compares or otherwise looks into values. */
  private inspect(at: Range, sorts: readonly Sort[]): void {
    if (sorts.includes('container')) this.reads(at);
    if (sorts.some((sort) => sort === 'unknown' || sort === 'object')) this.opaque(at);
  }

  private all(nodes: readonly Node[]): Sort[] {
    return nodes.map((node) => this.value(node));
  }

  private value(node: Node): Sort {
    switch (node.type) {
      case 'name':
        return this.locals?.get(node.name) ?? this.named(node);
      case 'member':
        return this.member(node);
      case 'call':
        return this.call(node);
      case 'sequence': {
        const isFixed =
          this.all(node.items).every((sort) => sort === 'constant') && this.file.text[node.start] !== '[';
        return isFixed ? 'constant' : 'container';
      }
      case 'starred':
        this.inspect(node, this.all(node.items));
        return 'unknown';
      case 'parts':
        return this.parts(node);
      case 'comprehension': {
        if (this.value(node.source) !== 'constant') return this.opaque(node);
        this.within(
          new Map([...(this.locals ?? []), ...node.variables.map((name) => [name, 'constant'] as const)]),
          node.rest,
        );
        return node.rest[0]?.type === 'unrun' ? 'unknown' : 'container';
      }
      case 'assignment':
        return this.assignment(node);
      case 'annotation':
        // Subscripting a type is taken to do nothing.
        this.all(inSameScope([node.value]).filter(({ type }) => type === 'call'));
        return 'type';
      case 'function':
        this.all(node.heading);
        return 'object';
      case 'definition':
        return this.definition(node);
      case 'if':
        return this.ifStatement(node);
      case 'try':
        if (node.first.length > 0) return this.opaque(node.first[0]);
        this.all([...node.body, ...node.rest, ...node.last]);
        this.reads(node.body[0] ?? node);
        return 'unknown';
      case 'import':
        return 'unknown';
      case 'unrun':
        return node.items.some(({ type }) => type === 'assignment') ? this.opaque(node) : 'unknown';
      default:
        return this.opaque(node.type === 'for' ? node.list : node);
    }
  }

  private within(locals: Map<string, Sort>, nodes: readonly Node[]): void {
    const outer = this.locals;
    this.locals = locals;
    this.all(nodes);
    this.locals = outer;
  }

  private meaningOf(node: Node): Meaning {
    const words = dottedNameOf(node);
    return words && !this.locals?.has(words[0]) ? this.file.meaningOf(words) : { kind: 'unknown' };
  }

  private named(node: Node): Sort {
    const meaning = this.meaningOf(node);
    if (node.type === 'name' && this.file.mayChange(node.name)) return (this.reads(node), 'unknown');
    if (meaning.kind === 'declared') return this.file.sortOf(meaning.piece);
    if (meaning.kind !== 'foreign') return meaning.kind === 'module' ? 'object' : 'unknown';
    return isConstant(meaning.name) ? 'constant' : isPlainType(meaning.name) ? 'type' : 'unknown';
  }

  private member(node: Member): Sort {
    const owner = this.meaningOf(node.object);
    const isOfModule =
      owner.kind === 'module' || (owner.kind === 'foreign' && (owner.isModule ?? isStandard(owner.name)));
    if (!node.index && isOfModule) {
      const sort = this.named(node);
      const meaning = this.meaningOf(node);
      const isSteady =
        meaning.kind === 'foreign'
          ? sort !== 'unknown' || isBuilder(meaning.name)
          : meaning.kind === 'module';
      if (!isSteady) this.reads(node);
      return sort;
    }
    const sort = this.value(node.object);
    const index = node.index ? this.value(node.index) : 'constant';
    if (node.index && (sort === 'type' || sort === 'class')) return 'type';
    if (sort === 'constant' && index === 'constant') return node.index ? 'constant' : 'object';
    if (sort === 'unknown' || sort === 'object') return this.opaque(node);
    this.reads(node);
    return 'unknown';
  }

  private call(node: Call): Sort {
    const { callee, positional, others } = node;
    const meaning = this.meaningOf(callee);
    const name = meaning.kind === 'foreign' ? meaning.name : '';
    const args = this.all([...positional, ...others]);
    if (WRAPPERS.has(name) || this.isVouchedFor(meaning))
      return /^typing\.[A-Z]/.test(name) ? 'type' : 'object';
    if (isBuilder(name)) {
      this.inspect(node, args);
      if (MAKES_CLASS.has(name)) return 'type';
      return MAKES_CONSTANT.has(name) && args.every((sort) => sort === 'constant') ? 'constant' : 'container';
    }
    const isOfConstant =
      callee.type === 'member' &&
      !callee.index &&
      meaning.kind === 'unknown' &&
      this.value(callee.object) === 'constant';
    if (!isOfConstant) return this.opaque(node, this.file.entriesFor(meaning).at(0));
    this.inspect(node, args);
    return 'container';
  }

  private isVouchedFor(meaning: Meaning): boolean {
    return this.file.entriesFor(meaning).some((entry) => this.file.pure.has(entry));
  }

  /** A literal, a display in braces, a block, or operators. */
  private parts(node: Parts): Sort {
    const items = [...node.first, ...node.rest];
    const sorts = this.all(items);
    const { text } = this.file;
    if (text[node.start] === '{' && items.at(0)?.start !== node.start) return 'container';
    if (text.startsWith('while', node.start) || text.startsWith('match ', node.start))
      return this.opaque(node);
    if (/^(except|else|try)\b/.test(text.slice(node.start, node.start + 7))) return 'unknown';
    if (sorts.every((sort) => sort === 'constant')) return 'constant';
    this.inspect(node, sorts);
    return sorts.includes('container') ? 'container' : sorts.includes('unknown') ? 'unknown' : 'type';
  }

  private assignment(node: Assignment): Sort {
    // Without a value it is `a += b`, which changes a list in place.
    const sort = node.value ? this.value(node.value) : 'unknown';
    for (const target of node.targets) {
      const isKept = target.type === 'name' && (node.value !== undefined || target.name === '__all__');
      const isUnpacked =
        target.type === 'sequence' &&
        sort === 'constant' &&
        target.items.every(({ type }) => type === 'name');
      if (!isKept && !isUnpacked) this.opaque(node);
      // A class tells each of its values its name.
      else if (this.locals && sort === 'unknown') this.opaque(node);
      else if (target.type === 'name') this.locals?.set(target.name, sort);
      else return 'unknown';
    }
    return sort;
  }

  private definition({ name, decorators, value }: Definition): Sort {
    let sort = value.type === 'class' ? this.classValue(value) : this.value(value);
    for (const decorator of decorators) {
      const callee = decorator.type === 'call' ? decorator.callee : decorator;
      const meaning = this.meaningOf(callee);
      const isAccessor =
        /^\w+\.([gs]etter|deleter)$/.test(dottedNameOf(callee)?.join('.') ?? '') &&
        this.locals?.has(dottedNameOf(callee)?.[0] ?? '');
      if (decorator.type === 'call') this.all([...decorator.positional, ...decorator.others]);
      if (isAccessor || (meaning.kind === 'foreign' && WRAPPERS.has(meaning.name))) continue;
      sort = this.isVouchedFor(meaning)
        ? 'object'
        : this.opaque(decorator, this.file.entriesFor(meaning).at(0));
    }
    this.locals?.set(name.name, sort);
    return sort;
  }

  private classValue({ positional, others, body }: ClassNode): Sort {
    let isPlain = !HOOKS.some((hook) => body.bound.has(hook));
    for (const base of [...positional, ...others]) {
      const sort = this.value(base);
      const meaning = this.meaningOf(base);
      // A keyword that is no constant may name a metaclass.
      const isQuiet = others.includes(base)
        ? sort === 'constant' || (meaning.kind === 'foreign' && sort === 'type')
        : sort === 'type' || sort === 'class';
      const isOwn = inSameScope([base]).some((node) => this.meaningOf(node).kind === 'declared');
      if (!isQuiet && !this.isVouchedFor(meaning))
        this.opaque(base, meaning.kind === 'foreign' ? this.file.entriesFor(meaning).at(0) : undefined);
      else if (isOwn && this.file.listsSubclasses()) this.opaque(base);
      isPlain &&= isQuiet;
    }
    this.within(new Map(), body.statements);
    return isPlain ? 'class' : 'unknown';
  }

  private ifStatement({ test, condition, then, otherwise }: If): Sort {
    const { text } = this.file;
    const guard = guardOf(text.slice(condition.start, condition.end), typeFlagsIn(text));
    if (guard.body === 'load' && guard.otherwise === 'load') this.inspect(test, [this.value(test)]);
    if (guard.body === 'load') this.all(then);
    if (guard.otherwise === 'load') this.all(otherwise);
    return 'unknown';
  }
}

const isStandard = (name: string): boolean =>
  STANDARD_LIBRARY.has(name.split('.')[0]) && !name.startsWith('builtins.');

const isBuilder = (name: string): boolean =>
  [WRAPPERS, MAKES_CONSTANT, MAKES_CONTAINER, MAKES_CLASS].some((table) => table.has(name));
