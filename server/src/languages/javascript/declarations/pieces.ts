// A script's top level, cut into the statements that could each be moved by itself.
import type { Range } from '../../../common/range';
import type { JsonObject } from '../../../readers/jsonc';
import { indentAt, lineStartBefore } from '../../fix';
import { lineCount, type Mention, type Piece, type Typing } from '../../top-level';
import { dottedName, namesDeclaredBy, nodesIn } from '../outline/nodes';
import type { Part, ScriptOutline } from '../outline/outline';
import { DEFAULT_EXPORT, type Node, type Outermost } from '../outline/syntax';
import { boundVariablesOf, hoistedFrom } from './bound-variables';
import { withComments, wordCountsOf } from './comments';
import { exportAssignedBy, requiredBy } from './commonjs';
import { namesInDocs, namesLinkedIn } from './jsdoc';
import { factoriesFor } from './jsx-factories';
import { mentionsIn, type Stretch } from './mentions';
import { type Traits, traitsOf } from './traits';
import { namesInType } from './type-names';
import { typeParametersOf } from './type-parameters';
import { typingOf } from './typing';

const CONTAINER = /^((Weak)?(Map|Set)|Object\.create)$/;

export interface FileFacts {
  readonly text: string;
  readonly outline: ScriptOutline;
  readonly options: JsonObject;
}

export class ScriptPiece implements Piece {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly names: readonly string[];
  readonly label?: string;
  readonly kind: Piece['kind'];
  readonly lines: number;
  /** Present if it is written with `export`. */
  readonly exportsAs?: 'named' | 'default';
  /** Where `export` is written, or would be. */
  readonly exportAt: number;
  readonly alias?: string;
  private found?: Traits;
  private typed?: Typing;
  private mentioned?: readonly Mention[];

  constructor(
    { start, end }: Range,
    /** Without its comments. */
    readonly statement: Outermost,
    private readonly stretch: Stretch,
    protected readonly facts: FileFacts,
    /** What the statement does not show by itself. */
    given: Partial<Pick<Piece, 'names' | 'label' | 'kind' | 'alias'>> = {},
  ) {
    const { text, outline } = facts;
    const { node, heading } = statement;
    [this.file, this.start, this.end] = [outline.file, start, end];
    this.lines = lineCount(text, this);
    const alias = node && aliasIn(node);
    this.names = given.names ?? (alias ? [] : node ? namesOf(node) : (heading.erased?.names ?? []));
    this.kind = given.kind ?? (alias ? 'statement' : node ? kindOf(node) : 'type');
    this.alias = given.alias ?? alias;
    this.label = given.label;
    this.exportAt = heading.exportAt;
    this.exportsAs = heading.exportsAs;
  }

  private get traits(): Traits {
    return (this.found ??= traitsOf(this.statement.node));
  }

  get mainExport(): string | undefined {
    return this.exportsAs === 'default' ? DEFAULT_EXPORT : undefined;
  }

  get whyFixed(): string | undefined {
    const { node, heading } = this.statement;
    // What is ambient describes its file's surroundings, and cannot be imported.
    if (!node)
      return !heading.erased || heading.erased.kind === 'ambient' ? 'is an ambient declaration' : undefined;
    // A `using` lasts until its file has loaded, and an `import a = b.c` may be a type or a value.
    if (node.type === 'variables' && (node.keyword === 'using' || node.keyword === 'import'))
      return `is declared with ${node.keyword}`;
    const ofFile = this.useOfOwnFile();
    if (ofFile) return `uses ${ofFile}, which would mean another file`;
    if (this.traits.awaits) return 'has a top-level await';
    if (hoistedFrom(node).length > 0) return 'has a var in a block';
    return this.usesBoundVariable() ? 'uses a variable that is bound to its file' : undefined;
  }

  protected useOfOwnFile(): string | undefined {
    return this.traits.namesItsFile ? 'import.meta, require or the like' : undefined;
  }

  private usesBoundVariable(): boolean {
    const bound = boundVariablesOf(this.facts.outline);
    return (
      bound.size > 0 &&
      [...this.names, ...this.mentions().map(({ name }) => name)].some((name) => bound.has(name))
    );
  }

  get typing(): Typing {
    return (this.typed ??= typingOf(this, this.traits, this.facts.text));
  }

  get usesReceiver(): boolean {
    return this.kind !== 'class' && this.traits.saysThis;
  }

  get hasJsx(): boolean {
    return this.traits.jsx !== undefined;
  }

  mentions(): readonly Mention[] {
    return (this.mentioned ??= [...this.findMentions(), ...this.onlyLinked()]);
  }

  typeParameters(): string[] {
    return typeParametersOf(this.statement, this.stretch.types, this.facts.text);
  }

  /** `noUnusedLocals` takes a `{@link A}` for a use, so a name that has no other must go where the comment goes. */
  private onlyLinked(): Mention[] {
    const { text, options } = this.facts;
    const linked = options.noUnusedLocals === true ? namesLinkedIn(text, this) : [];
    if (linked.length === 0) return [];
    const inCode = wordCountsOf(this.facts.outline);
    return linked.filter(({ name }) => inCode.get(name) === 1);
  }

  protected findMentions(): Mention[] {
    const { statement, stretch } = this;
    const { text, options, outline } = this.facts;
    const { start, node } = statement;
    if (!node) return namesInType(text, statement);
    const { changes, jsx } = this.traits;
    const written = mentionsIn(text, stretch, changes).filter(
      ({ as }) => as !== 'metadata' || options.emitDecoratorMetadata === true,
    );
    const inDocs = outline.isTypeScript ? [] : namesInDocs(text, this);
    const factories = jsx ? factoriesFor(jsx, outline, options) : [];
    return [
      ...written,
      ...inDocs,
      ...factories.map((name): Mention => ({ name, start, end: start, as: 'value' })),
    ];
  }
}

function namesOf(node: Node): string[] {
  const assigned = exportAssignedBy(node);
  return assigned ? [assigned] : namesDeclaredBy(node).map(({ name }) => name);
}

function aliasIn(node: Node): string | undefined {
  const [{ target, value } = { target: node, value: undefined }] =
    node.type === 'variables' ? node.declarators : [];
  return dottedName(target) === DEFAULT_EXPORT && value?.type === 'name' ? value.name : undefined;
}

/** A namespace that holds only types leaves no code. */
const isErasedNamespace = (node: Node): boolean =>
  node.type === 'namespace' &&
  nodesIn(node.statements).every(({ type }) => type === 'block' || type === 'namespace');

function kindOf(node: Node): Piece['kind'] {
  if (exportAssignedBy(node)) return 'variable';
  if (isErasedNamespace(node)) return 'type';
  if (node.type === 'function' || node.type === 'class') return node.declares ? node.type : 'statement';
  if (node.type !== 'variables') return namesDeclaredBy(node).length > 0 ? 'variable' : 'statement';
  return kindOfValue(node.declarators[0].value);
}

export function kindOfValue(value: Node | undefined): Piece['kind'] {
  if (value?.type === 'function' || value?.type === 'class') return value.type;
  const isEmpty =
    !value ||
    (value.type === 'array' && value.items.length === 0) ||
    (value.type === 'object' && value.properties.length === 0) ||
    (value.type === 'call' && CONTAINER.test(dottedName(value.callee)) && value.args[0]?.type !== 'array');
  return isEmpty ? 'container' : 'variable';
}

/** The directives at the top of a script, such as `'use client'`. */
export function directivesOf({ parser }: Part): Outermost[] {
  const end = parser.outermost.findIndex(
    ({ node }) => node?.type !== 'literal' || typeof node.value !== 'string',
  );
  return parser.outermost.slice(0, end < 0 ? undefined : end);
}

export function piecesOf(part: Part, facts: FileFacts): ScriptPiece[] {
  return statementsOf(part, facts.text)
    .filter(({ statement: { node } }) => !(node && requiredBy(node)))
    .map(({ range, statement, stretch }) => new ScriptPiece(range, statement, stretch, facts));
}

/** A statement with its comments, and what it mentions. */
export interface Located {
  readonly range: Range;
  readonly statement: Outermost;
  readonly stretch: Stretch;
}

/** Without directives, imports and export lists. */
export function statementsOf(part: Part, text: string): Located[] {
  const { script, parser, code } = part;
  const imports = new Set(parser.clauses.map(({ start }) => start));
  const directives = directivesOf(part).length;
  const stretches = stretchesOf(code, parser.outermost);
  const located: Located[] = [];
  let from = script.start;
  for (const [index, statement] of parser.outermost.entries()) {
    const isEmpty = text[statement.start] === ';';
    if (isEmpty) continue;
    const range = withComments(text, withSemicolons(text, statement, from), from, index === 0);
    from = range.end;
    if (index >= directives && !imports.has(statement.start))
      located.push({ range, statement, stretch: stretches[index] });
  }
  return located;
}

/** With the semicolon that guards its line, as in `;[a, b].forEach(f)`, and a spare one, as in `function f() {};`. */
function withSemicolons(text: string, { start, end }: Range, from: number): Range {
  const before = text.slice(from, start).trimEnd();
  const guardAt = from + before.length - 1;
  const isGuarded =
    before.endsWith(';') && lineStartBefore(text, start) + indentAt(text, start).length === guardAt;
  return { start: isGuarded ? guardAt : start, end: text[end] === ';' ? end + 1 : end };
}

/** Assigns each use of a name, each type and each function body to the top-level statement that contains it. */
function stretchesOf(code: Stretch, statements: readonly Range[]): Stretch[] {
  const stretches = statements.map((): Stretch => ({ mentions: [], metadata: [], types: [], bodies: [] }));
  const deal = <Item extends Range>(items: readonly Item[], listOf: (stretch: Stretch) => Item[]): void => {
    let index = 0;
    for (const item of items) {
      while (index + 1 < statements.length && statements[index + 1].start <= item.start) index++;
      listOf(stretches[index]).push(item);
    }
  };
  deal(code.mentions, ({ mentions }) => mentions);
  deal(code.metadata, ({ metadata }) => metadata);
  deal(code.types, ({ types }) => types);
  deal(code.bodies, ({ bodies }) => bodies);
  return stretches;
}
