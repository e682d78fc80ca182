// The names that a statement binds between angle brackets.
import type { Range } from '../../../common/range';
import { nodesIn } from '../outline/nodes';
import type { Node, Outermost } from '../outline/syntax';
import { tokensIn } from './type-names';

const MODIFIERS = new Set(['const', 'in', 'out']);

/** Those of what it declares, and of a class's methods. `types` are the stretches of it that the outline stepped over. */
export function typeParametersOf(statement: Outermost, types: readonly Range[], text: string): string[] {
  const inAngles = types.filter(({ start }) => text[start] === '<');
  if (!statement.node) {
    const followsName = ({ start }: Range): boolean =>
      tokensIn(text, { start: statement.start, end: start }).at(-1)?.word ===
      statement.heading.erased?.names[0];
    return inAngles
      .slice(0, 1)
      .filter(followsName)
      .flatMap((list) => namesListedIn(text, list));
  }
  const headings = nodesIn([statement.node], ({ type }) => type !== 'function').flatMap(headingOf);
  // An arrow function's come before its node.
  return inAngles
    .filter(({ start, end }) => headings.some((heading) => heading.start <= end && start < heading.end))
    .flatMap((list) => namesListedIn(text, list));
}

/** A function up to its parameters, or a class up to its base or members. */
function headingOf(node: Node): Range[] {
  const { start, end } = node;
  if (node.type === 'function') return [{ start, end: (node.parameters.at(0) ?? node.body).start }];
  return node.type === 'class' ? [{ start, end: (node.base ?? node.members.at(0)?.key)?.start ?? end }] : [];
}

/** `A` and `B` for `<A, B extends C>`. */
function namesListedIn(text: string, list: Range): string[] {
  const tokens = tokensIn(text, list).filter(({ word }) => !MODIFIERS.has(word));
  return tokens.flatMap(({ word, depth }, index) =>
    index === 0 || (word === ',' && depth === 1) ? (tokens.at(index + 1)?.word ?? []) : [],
  );
}
