// A script's top level, cut into the statements that could each be moved by itself.
import { memoize } from '../../../common/memoize';
import type { Range } from '../../../common/range';
import type { JsonObject } from '../../../readers/jsonc';
import { lineCount, type Mention, type Piece, type Run } from '../../top-level';
import { jsxFactories } from '../emit';
import { dottedName, namesDeclaredBy, nodesIn } from '../outline/nodes';
import type { Part, ScriptOutline } from '../outline/outline';
import { isFree } from '../outline/scope';
import { DEFAULT_EXPORT, type Node, type Outermost } from '../outline/syntax';
import { withComments } from './comments';
import { exportAssignedBy, requiredBy } from './commonjs';
import { namesInDocs } from './jsdoc';
import { mentionsIn, namesInType, type Stretch } from './mentions';
import { runAtLoad, runWhenCalled, type Surroundings } from './runs';

/** Types, overloads and ambient declarations, of which an outline keeps no syntax. */
const HEADING =
  /(?:export\s+)?(?:default\s+)?(declare\s+)?(?:(?:abstract|async|opaque|const)\s+)?(?:type|interface|function|class|enum|namespace|module|const|let|var)\b[\s*]*([\w$\x80-\uffff]*)/y;
const SPACE = /(?:[\s)]|\/\/.*|\/\*[^]*?\*\/)*/y;
const EXPORT = /export\b(\s+default\b)?/y;
/** What these mean depends on the file that they are in. */
const OF_THE_FILE = /^(import\.(?!meta\.env\b)|(__filename|module|exports|require|eval)\b)/;
const MAY_BE_OF_THE_FILE = /\b(import\.meta|__filename|module\.|exports\b|require\b|eval\b)/;
const CONTAINER = /^((Weak)?(Map|Set)|Object\.create)$/;

export interface FileFacts extends Surroundings {
  readonly outline: ScriptOutline;
  readonly options: JsonObject;
  /** Its `let` and `var` variables. */
  readonly mutable: ReadonlySet<string>;
}

export class ScriptPiece implements Piece {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly names: readonly string[];
  readonly kind: Piece['kind'];
  readonly lines: number;
  /** Present if it is written with `export`. */
  readonly exportsAs?: 'named' | 'default';
  /** Where that is written, or would be. */
  readonly exportAt: number;
  /** The `a` of `export default a`, which declares nothing of its own. */
  readonly alias?: string;
  private readonly isAmbient: boolean;
  private mentioned?: readonly Mention[];
  private loading?: Run;

  constructor(
    { start, end }: Range,
    /** Without its comments. */
    readonly statement: Outermost,
    private readonly stretch: Stretch,
    private readonly facts: FileFacts,
  ) {
    const { text, outline } = facts;
    const { node } = statement;
    [this.file, this.start, this.end] = [outline.file, start, end];
    this.lines = lineCount(text, this);
    HEADING.lastIndex = statement.start;
    const [, isAmbient, name] = (node ? undefined : HEADING.exec(text)) ?? [];
    const assigned = node && exportAssignedBy(node);
    this.alias = node && aliasIn(node);
    this.names = this.alias
      ? []
      : node
        ? assigned
          ? [assigned]
          : namesDeclaredBy(node).map((each) => each.name)
        : name
          ? [name]
          : [];
    this.kind = this.alias ? 'statement' : node ? (assigned ? 'variable' : kindOf(node)) : 'type';
    this.isAmbient = isAmbient !== undefined || (!node && !name);
    // Decorators may come before the `export`.
    const decoratorsEnd =
      node?.type === 'class' && text[statement.start] === '@' ? node.decorators.at(-1)?.end : undefined;
    SPACE.lastIndex = decoratorsEnd ?? statement.start;
    EXPORT.lastIndex = this.exportAt = SPACE.test(text) ? SPACE.lastIndex : statement.start;
    const exported = EXPORT.exec(text);
    this.exportsAs = exported ? (exported[1] ? 'default' : 'named') : undefined;
  }

  get isFixed(): boolean {
    const { text } = this.facts;
    const { start, end, node } = this.statement;
    const code = text.slice(start, end);
    const roots = node ? [node] : [];
    const waits = (each: Node): boolean =>
      (each.type === 'unary' && each.operator === 'await') || (each.type === 'for-of' && each.awaits);
    const namesItsFile = (each: Node): boolean =>
      each.type === 'name' &&
      OF_THE_FILE.test(text.slice(each.start, each.end + 12)) &&
      isFree(each.name, each.scope);
    return (
      this.isAmbient ||
      this.exportsAs === 'default' ||
      // A `var` in a block, and a `using`, belong to the file as a whole.
      (this.kind === 'statement' && /\bvar\s/.test(code)) ||
      /^(await\s+)?using\s|^(export\s+)?import\s/.test(code) ||
      (MAY_BE_OF_THE_FILE.test(code) && nodesIn(roots).some(namesItsFile)) ||
      (code.includes('await') && nodesIn(roots, ({ type }) => type !== 'function').some(waits))
    );
  }

  /** Under `isolatedDeclarations`, what is exported must spell out its type. */
  get staysPrivate(): boolean {
    const { text, options } = this.facts;
    const { start, end, node } = this.statement;
    if (options.isolatedDeclarations !== true) return false;
    const isSpelled = (value?: Node): boolean =>
      value?.type === 'literal'
        ? value.pattern === undefined
        : value?.type === 'function' &&
          value.parameters.every(({ type }) => type !== 'assignment') &&
          /\)\s*:/.test(text.slice(value.parameters.at(-1)?.end ?? value.start, value.body.start));
    if (!node) return /\btypeof\b/.test(text.slice(start, end));
    if (node.type === 'variables')
      return !node.declarators.every(({ target, value }) => text[target.end] === ':' || isSpelled(value));
    return node.type === 'class' || (node.type === 'function' && !isSpelled(node));
  }

  get hasJsx(): boolean {
    const { statement, facts } = this;
    return (
      statement.node !== undefined &&
      /<\/|\/>/.test(facts.text.slice(statement.start, statement.end)) &&
      nodesIn([statement.node]).some(({ type, start }) => type === 'parts' && facts.text[start] === '<')
    );
  }

  mentions(): readonly Mention[] {
    return (this.mentioned ??= this.findMentions());
  }

  atLoad(): Run {
    return (this.loading ??= this.emitted(runAtLoad(this.statement.node, this.facts)));
  }

  readonly whenCalled = memoize((member?: string): Run =>
    this.emitted(runWhenCalled(this.statement.node, member, this.facts)),
  );

  private emitted({ reads, ...rest }: Run): Run {
    const emitsMetadata = this.facts.options.emitDecoratorMetadata === true;
    return { reads: emitsMetadata ? reads : reads.filter(({ as }) => as !== 'metadata'), ...rest };
  }

  private findMentions(): Mention[] {
    const { statement, stretch } = this;
    const { text, options, mutable, outline } = this.facts;
    const { start, node } = statement;
    if (!node) return namesInType(text, statement);
    const written = mentionsIn(text, node, stretch, mutable).filter(
      ({ as }) => as !== 'metadata' || options.emitDecoratorMetadata === true,
    );
    if (!outline.isTypeScript) written.push(...namesInDocs(text, this));
    const factories = factoriesOf(outline, options);
    return factories.length > 0 && this.hasJsx
      ? [...written, ...factories.map((name): Mention => ({ name, start, end: start, as: 'value' }))]
      : written;
  }
}

/** The imports that JSX uses without naming them. */
function factoriesOf({ text, clauses, parts }: ScriptOutline, options: JsonObject): string[] {
  if (!parts.some(({ state }) => state.hasJsx)) return [];
  return jsxFactories(text, options).filter((name) =>
    clauses.some(({ onlyTypes, names }) => !onlyTypes && names.some(({ after }) => after === name)),
  );
}

function aliasIn(node: Node): string | undefined {
  const [{ target, value } = { target: node, value: undefined }] =
    node.type === 'variables' ? node.declarators : [];
  return dottedName(target) === DEFAULT_EXPORT && value?.type === 'name' ? value.name : undefined;
}

function kindOf(node: Node): Piece['kind'] {
  if (node.type === 'function' || node.type === 'class') return node.declares ? node.type : 'statement';
  if (node.type !== 'variables') return namesDeclaredBy(node).length > 0 ? 'variable' : 'statement';
  const [{ value }] = node.declarators;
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
  const { text } = facts;
  const { script, parser, code } = part;
  const imports = new Set(parser.clauses.map(({ start }) => start));
  const directives = directivesOf(part).length;
  const stretches = stretchesOf(code, parser.outermost);
  let from = script.start;
  return parser.outermost.flatMap((statement, index) => {
    if (statement.start < from) return [];
    const next = parser.outermost[index + 1] as Outermost | undefined;
    const end = next && text[next.start] === ';' && next.start === statement.end ? next.end : statement.end;
    // In code without semicolons, one that starts a line is there for what follows it.
    const lent =
      text[end - 1] === ';'
        ? /\s*\n\s*;$/.exec(text.slice(Math.max(statement.start, end - 200), end))?.[0]
        : '';
    const range = withComments(
      text,
      { start: statement.start, end: end - (lent ?? '').length },
      from,
      index === 0,
    );
    from = range.end;
    const isPiece =
      index >= directives &&
      text[statement.start] !== ';' &&
      !imports.has(statement.start) &&
      !(statement.node && requiredBy(statement.node));
    return isPiece ? new ScriptPiece(range, statement, stretches[index], facts) : [];
  });
}

/** Deals out what the top level has read to its statements. */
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
