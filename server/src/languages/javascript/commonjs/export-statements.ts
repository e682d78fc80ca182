// The statements of a top level that fill `module.exports` in one of the usual ways.
import type { Range } from '../../../common/range';
import { ANY_EXPORT } from '../../top-level';
import { dottedName } from '../outline/nodes';
import type { Node, ObjectNode, Outermost } from '../outline/syntax';
import { isOwnExports, requiredIn } from './requires';

/** `exports.name = value`, or a property of a list. Under `ANY_EXPORT`, a `require` whose exports are all copied. */
export interface Entry extends Range {
  readonly name: string;
  readonly value: Node;
  readonly statement: Outermost;
  /** Present for a property. */
  readonly list?: ObjectNode;
}

export interface ExportStatement {
  readonly statement: Outermost;
  /** Its own mentions of `exports` and `module.exports`. */
  readonly targets: readonly Node[];
  /** Present for `module.exports = value`. */
  readonly replacement?: Node;
  readonly entries: readonly Entry[];
}

export function exportStatementOf(statement: Outermost): ExportStatement | undefined {
  const { node } = statement;
  if (node?.type === 'call') return copying(statement, node.callee, node.args);
  const lefts: Node[] = [];
  let value: Node | undefined = node;
  for (; value?.type === 'assignment' && value.operator === '='; value = value.right) lefts.push(value.left);
  if (!node || !value || lefts.length === 0) return undefined;

  if (lefts.every(isOwnExports)) {
    const entries = value.type === 'object' ? entriesIn(statement, value) : [];
    const replaces = lefts.some(({ type }) => type === 'member');
    return replaces && entries ? { statement, targets: lefts, replacement: value, entries } : undefined;
  }
  const members = lefts.flatMap((left) =>
    left.type === 'member' && isOwnExports(left.object) && left.key.name
      ? { ...left, name: left.key.name }
      : [],
  );
  // `exports.a = exports.b = value` is followed only where it passes on another file's export.
  if (members.length < lefts.length || (members.length > 1 && !requiredIn(value))) return undefined;
  return {
    statement,
    targets: members.map(({ object }) => object),
    entries: members.map(({ name }) => ({ start: node.start, end: node.end, name, value, statement })),
  };
}

/** `Object.assign(exports, { a, b }, require('./c'))`. */
function copying(
  statement: Outermost,
  callee: Node,
  [target, ...sources]: readonly Node[],
): ExportStatement | undefined {
  if (dottedName(callee) !== 'Object.assign' || !target || !isOwnExports(target)) return undefined;
  const entries = sources.map((source) =>
    source.type === 'object' ? entriesIn(statement, source) : starOf(statement, source),
  );
  return entries.every((each) => each !== undefined)
    ? { statement, targets: [target], entries: entries.flat() }
    : undefined;
}

function entriesIn(statement: Outermost, list: ObjectNode): Entry[] | undefined {
  const entries = list.properties.map(({ start, end, key, value, isAccessor }) => {
    if (!key) return starOf(statement, value.type === 'unary' ? value.operand : value);
    return key.name && !key.computed && !isAccessor
      ? { start, end, name: key.name, value, statement, list }
      : undefined;
  });
  return entries.every((each) => each !== undefined) ? entries : undefined;
}

const starOf = (statement: Outermost, value: Node): Entry | undefined =>
  requiredIn(value)?.name === '*'
    ? { start: value.start, end: value.end, name: ANY_EXPORT, value, statement }
    : undefined;
