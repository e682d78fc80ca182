// The names of the top level that a statement mentions, as values and in types.
import { TOP_LEVEL } from '../../load-program';
import type { Mention } from '../../top-level';
import { dottedName, nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import { isLocalType, type Scope, variableOf } from '../outline/scope';
import type { Body, Code, Node } from '../outline/syntax';
import type { Traits } from './traits';
import { meansValue, namesInType } from './type-names';

const WORD = /(?<![.\w$])[\w$\x80-\uffff]+/g;

/** The part of some code that lies in one statement. */
export type Stretch = Pick<Code, 'mentions' | 'metadata' | 'types' | 'bodies'>;

/** `changes` has the mentions that are assigned to, or whose contents are. */
export function mentionsIn(text: string, stretch: Stretch, changes: Traits['changes']): Mention[] {
  const found: Mention[] = [];
  const queue: [Stretch, Body?][] = [[stretch]];
  for (const [{ mentions, metadata, types, bodies }, body] of queue) {
    for (const each of mentions) {
      const { name, start, end, scope } = each;
      if (!isOutermost(name, scope)) continue;
      const isLazyReference = body !== undefined && !body.isBlock && body.end - body.start <= name.length + 2;
      found.push({ name, start, end, as: 'value', isLazyReference, changes: changes.get(each) });
    }
    for (const { name, start, end, scope } of metadata)
      if (isOutermost(name, scope)) found.push({ name, start, end, as: 'metadata' });
    for (const type of types)
      for (const mention of namesInType(text, type))
        if (
          meansValue(text, mention)
            ? isOutermost(mention.name, type.scope)
            : !isLocalType(mention.name, type.scope)
        )
          found.push(mention);
    for (const inner of bodies) {
      queue.push([inner.read(), inner]);
      // Any word of a body that does not parse may be a use.
      for (const { 0: name, index } of inner.read().hasErrors
        ? text.slice(inner.start, inner.end).matchAll(WORD)
        : [])
        found.push({ name, start: inner.start + index, end: inner.start + index + name.length, as: 'value' });
    }
  }
  return found;
}

/** Whether a name means something of the top level, an import or a global. */
export function isOutermost(name: string, scope: Scope): boolean {
  return variableOf(name, scope).hops === TOP_LEVEL;
}

/** Whether a file may use a variable without spelling its name: by a direct `eval`, or as `\u0061` for `a`. */
export function hidesUses({ text, parts }: ScriptOutline): boolean {
  const hides = (node: Node): boolean =>
    node.type === 'name'
      ? node.name.includes('\\')
      : node.type === 'call' && dottedName(node.callee) === 'eval';
  return /\beval\s*\(|\\u/.test(text) && parts.some(({ code }) => nodesIn(code.statements).some(hides));
}
