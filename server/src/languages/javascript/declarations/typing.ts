// What a declaration means for the declaration file that TypeScript writes.
import type { Typing } from '../../top-level';
import { dottedName } from '../outline/nodes';
import type { Declarator, Node, Outermost } from '../outline/syntax';
import { commentsIn } from './comments';
import { isInternalMark } from './tool-comments';
import type { Traits } from './traits';
import { meansValue, namesInType } from './type-names';

/** `start` is where the statement's comments begin. */
export function typingOf(
  { start, statement }: { start: number; statement: Outermost },
  { computedKeys, hasInnerTypes }: Traits,
  text: string,
): Typing {
  const { node } = statement;
  return {
    // `typeof a` has the type of `a`, which may not be written.
    isInferred: node ? isInferred(node) : namesInType(text, statement).some((name) => meansValue(text, name)),
    declares: declaredBy(statement),
    keys: computedKeys,
    hasInnerTypes,
    isInternal: commentsIn(text, { start, end: statement.start }).some(({ words }) => isInternalMark(words)),
  };
}

function isInferred(node: Node): boolean {
  if (node.type === 'variables')
    return !node.declarators.every(({ value, hasType }) => hasType || showsItsType(value));
  return (
    node.type === 'class' || node.type === 'namespace' || (node.type === 'function' && !showsItsType(node))
  );
}

function showsItsType(value: Node | undefined): boolean {
  if (value?.type === 'literal') return value.pattern === undefined;
  return (
    value?.type === 'function' &&
    value.hasReturnType &&
    value.parameters.every(({ type }) => type !== 'assignment')
  );
}

function declaredBy({ node, heading: { erased } }: Outermost): Typing['declares'] {
  switch (node?.type) {
    case undefined:
      return erased?.kind === 'interface' ? 'nominal' : erased?.kind === 'alias' ? 'alias' : undefined;
    case 'class':
    case 'enum':
    case 'const-enum':
    case 'namespace':
      return 'nominal';
    case 'variables':
      return node.declarators.some(isUniqueSymbol) ? 'key' : undefined;
    default:
      return undefined;
  }
}

const isUniqueSymbol = ({ value }: Declarator): boolean =>
  value?.type === 'call' && ['Symbol', 'Symbol.for'].includes(dottedName(value.callee));
