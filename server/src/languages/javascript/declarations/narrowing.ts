// The statements of a top level through which TypeScript narrows a type. What it learns in one file is lost in another:
//
//     const url = process.env.URL;
//     if (!url) throw new Error('No URL');
//     export const connect = () => open(url);     // `url` is a string only below that line
//
// Types are not worked out, so every test, and every call that might be an assertion, is taken to narrow.
import { once } from '../../../common/memoize';
import type { JsonObject } from '../../../readers/jsonc';
import type { Mention, Piece } from '../../top-level';
import { namesInPattern, nodesIn } from '../outline/nodes';
import type { Declarator, Node } from '../outline/syntax';
import type { ScriptPiece } from './pieces';
import { isWrittenAsUnion } from './type-names';

export interface NarrowingFacts {
  readonly text: string;
  readonly pieces: readonly ScriptPiece[];
  readonly options: JsonObject;
  readonly isTypeScript: boolean;
  isImported(name: string): boolean;
  /** Whether a name that a piece has in a type is an alias of a union. */
  namesUnion(piece: Piece, mention: Mention): boolean;
}

interface Variable {
  readonly piece: ScriptPiece;
  readonly declarator: Declarator;
  readonly isConstant: boolean;
}

/** Each group is a narrowing: the variable if it is the file's own, the statement that narrows it, and the code that may rest on that. */
export function narrowingGroups(facts: NarrowingFacts): ScriptPiece[][] {
  const { pieces } = facts;
  const variables = variablesIn(pieces);
  const declared = new Set(pieces.flatMap(({ kind, names }) => (kind === 'type' ? [] : names)));
  const readers = once(() => piecesByKey(pieces, pathsReadAtLoad));
  const mentioners = once(() => piecesByKey(pieces, (piece) => piece.mentions().map(({ name }) => name)));

  const groupFor = (path: string, narrowing: ScriptPiece): ScriptPiece[][] => {
    const variable = variables.get(rootOf(path));
    const isPlainName = path === rootOf(path);
    if (isPlainName && declared.has(path) && (!variable || hasOneType(variable.declarator))) return [];
    const reachesClosures = isPlainName && variable?.isConstant === true;
    const closures = reachesClosures
      ? [...(mentioners().get(path) ?? [])].filter((piece) => !isHoisted(piece))
      : [];
    const users = [...new Set([...(readers().get(path) ?? []), ...closures])]
      .filter(({ start }) => start > narrowing.start)
      .sort((a, b) => a.start - b.start);
    return users.length > 0 ? [[...(variable ? [variable.piece] : []), narrowing, ...users]] : [];
  };

  // Testing `shape.kind` or `user?.name` also narrows the object, unless that is a global such as `process.env`.
  const withObject = (path: string): string[] =>
    path !== rootOf(path) && (variables.has(rootOf(path)) || facts.isImported(rootOf(path)))
      ? [path, path.slice(0, path.lastIndexOf('.'))]
      : [path];
  const byStatements = pieces.flatMap((piece) => {
    const nodes = piece.kind === 'statement' ? outsideFunctions(piece) : [];
    const paths = [...nodes.flatMap(pathsTestedBy).flatMap(withObject), ...nodes.flatMap(pathAssignedBy)];
    return [...new Set(paths)].flatMap((path) => groupFor(path, piece));
  });
  const byInitialisers = [...variables].flatMap(([name, variable]) =>
    startsNarrower(variable, facts) ? groupFor(name, variable.piece) : [],
  );
  return [...byStatements, ...byInitialisers, ...namedConditions(variables, mentioners)];
}

type PieceIndex = ReadonlyMap<string, ReadonlySet<ScriptPiece>>;

function piecesByKey(pieces: readonly ScriptPiece[], keysOf: (piece: ScriptPiece) => string[]): PieceIndex {
  const index = new Map<string, Set<ScriptPiece>>();
  for (const piece of pieces)
    for (const key of keysOf(piece)) index.set(key, (index.get(key) ?? new Set()).add(piece));
  return index;
}

function variablesIn(pieces: readonly ScriptPiece[]): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (const piece of pieces) {
    const { node } = piece.statement;
    if (node?.type !== 'variables') continue;
    for (const declarator of node.declarators)
      for (const { name } of namesInPattern(declarator.target))
        variables.set(name, { piece, declarator, isConstant: node.keyword === 'const' });
  }
  return variables;
}

/** Its value shows that there is nothing to narrow. */
function hasOneType({ target, value, hasType }: Declarator): boolean {
  if (hasType || target.type !== 'name' || !value || mayEvolve(value)) return false;
  return value.type === 'call'
    ? value.constructs
    : ['function', 'class', 'literal', 'template', 'object', 'array'].includes(value.type);
}

/** `let a;`, `let a = null` and `const a = []` get their types from what is put in them, unless they are exported. */
const mayEvolve = (value: Node | undefined): boolean =>
  !value ||
  (value.type === 'array' && value.items.length === 0) ||
  (value.type === 'literal' && value.value === undefined && value.pattern === undefined) ||
  (value.type === 'name' && ['null', 'undefined'].includes(value.name));

/** As in `const size: string | number = 1`, which is a number until it is exported. */
function startsNarrower({ piece, declarator }: Variable, facts: NarrowingFacts): boolean {
  const { target, value, hasType } = declarator;
  const { text, options, isTypeScript } = facts;
  if (!hasType)
    return (
      isTypeScript &&
      !piece.exportsAs &&
      (options.noImplicitAny ?? options.strict) !== false &&
      mayEvolve(value)
    );
  if (!value) return false;
  const type = { start: target.end, end: value.start };
  const isWholeType = ({ start, end }: Mention): boolean =>
    text.slice(type.start, start).trim() === ':' && text[end] !== '[';
  return (
    isWrittenAsUnion(text, type) ||
    piece
      .mentions()
      .some(
        (name) =>
          type.start < name.start &&
          name.end < type.end &&
          isWholeType(name) &&
          facts.namesUnion(piece, name),
      )
  );
}

/** After `const hasUrl = url !== undefined`, a test of `hasUrl` narrows `url`. */
function namedConditions(
  variables: ReadonlyMap<string, Variable>,
  mentioners: () => PieceIndex,
): ScriptPiece[][] {
  return [...variables].flatMap(([name, { piece, declarator, isConstant }]) => {
    const { value, hasType } = declarator;
    if (!isConstant || hasType || !value || !['binary', 'unary', 'call'].includes(value.type)) return [];
    return pathsIn(value).flatMap((path) => {
      const tested = variables.get(rootOf(path));
      if (!tested || hasOneType(tested.declarator)) return [];
      const users = [...(mentioners().get(name) ?? [])].filter(
        (user) => user !== piece && mentioners().get(rootOf(path))?.has(user) && tests(user, name),
      );
      return users.length > 0 ? [[tested.piece, piece, ...users]] : [];
    });
  });
}

/** Whether a variable, as it is, decides a branch anywhere in a piece. */
function tests({ statement: { node } }: ScriptPiece, name: string): boolean {
  const isOperand = (test: Node | undefined): boolean =>
    test?.type === 'unary'
      ? isOperand(test.operand)
      : test?.type === 'binary'
        ? isLogical(test) && (isOperand(test.left) || isOperand(test.right))
        : test?.type === 'name' && test.name === name;
  return nodesIn(node ? [node] : []).some((each) =>
    isOperand(
      each.type === 'conditional' || each.type === 'branching'
        ? each.test
        : isLogical(each)
          ? each
          : undefined,
    ),
  );
}

const isLogical = (node: Node): boolean => node.type === 'binary' && ['&&', '||'].includes(node.operator);

function pathsTestedBy(node: Node): string[] {
  if (node.type === 'conditional' || node.type === 'branching') return node.test ? pathsIn(node.test) : [];
  return node.type === 'call' ? node.args.flatMap(pathsIn) : [];
}

const pathAssignedBy = (node: Node): string | [] => (node.type === 'assignment' && pathOf(node.left)) || [];

/** The variables and properties that a condition is about. */
function pathsIn(condition: Node): string[] {
  if (condition.type === 'unary') return pathsIn(condition.operand);
  if (condition.type === 'binary') return [condition.left, condition.right].flatMap(pathsIn);
  if (condition.type === 'call') return condition.args.flatMap(pathsIn);
  const path = pathOf(condition);
  return path ? [path] : [];
}

/** `a`, `a.b.c` and the like. */
function pathOf(node: Node): string | undefined {
  const keys: string[] = [];
  for (; node.type === 'member'; node = node.object) keys.unshift(node.key.name ?? '[]');
  return node.type === 'name' ? [node.name, ...keys].join('.') : undefined;
}

const rootOf = (path: string): string => path.split('.', 1)[0];

const outsideFunctions = ({ statement: { node } }: ScriptPiece): Node[] =>
  nodesIn(node ? [node] : [], ({ type }) => type !== 'function');

const pathsReadAtLoad = (piece: ScriptPiece): string[] =>
  outsideFunctions(piece).flatMap((node) => pathOf(node) ?? []);

/** The bodies in a declared function or class could run at any time, so nothing is narrowed in them. */
const isHoisted = ({ statement: { node } }: ScriptPiece): boolean =>
  node?.type === 'function' || node?.type === 'class';
