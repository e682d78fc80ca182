// The names of the top level that a statement mentions, as values and in types.
import type { Range } from '../../../common/range';
import { TOP_LEVEL } from '../../load-program';
import type { Mention } from '../../top-level';
import { type Scope, variableOf } from '../outline/scope';
import type { Body, Code } from '../outline/syntax';
import type { Traits } from './traits';

const TYPE_TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`[^`$]*`|\.\.\.|[\w$\x80-\uffff]+|\S/g;
const WORD = /(?<![.\w$])[\w$\x80-\uffff]+/g;
const BEFORE_KEY = /^([{;,([]|\.\.\.|readonly|get|set)$/;
const AFTER_KEY = /\??\s*:|\??\(/y;

const matchesAt = (pattern: RegExp, text: string, at: number): boolean => {
  pattern.lastIndex = at;
  return pattern.test(text);
};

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
        if (isOutermost(mention.name, type.scope) || !meansValue(text, mention)) found.push(mention);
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

/** The words of a type, less the names of its properties and parameters. */
export function namesInType(text: string, { start, end }: Range): Mention[] {
  const found: Mention[] = [];
  let [previous, previousEnd] = ['', start];
  for (const { 0: token, index } of text.slice(start, end).matchAll(TYPE_TOKEN)) {
    if (token[0] === '/') continue;
    const [from, to] = [start + index, start + index + token.length];
    const startsMember = (): boolean =>
      BEFORE_KEY.test(previous) ||
      (!/^([?:|&>]|extends|typeof|keyof|)$/.test(previous) && text.slice(previousEnd, from).includes('\n')) ||
      text[to] === ':';
    const isKey = matchesAt(AFTER_KEY, text, to) && startsMember();
    if (/^[A-Za-z_$\x80-\uffff]/.test(token) && previous !== '.' && !isKey)
      found.push({ name: token, start: from, end: to, as: 'type' });
    [previous, previousEnd] = [token, to];
  }
  return found;
}

/** Only such a name in a type can be a local variable's. */
export const meansValue = (text: string, { start, end }: Range): boolean =>
  /\b(typeof|asserts)\s+$/.test(text.slice(Math.max(0, start - 12), start)) || text.startsWith(' is ', end);
