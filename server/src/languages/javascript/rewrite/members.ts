// Turns `m.a`, after `import * as m`, into a name that is imported by itself.
import type { Edit } from '../../../common/source-change';
import type { Renaming } from '../../rearrangement';
import { memberRange, type Piece, type TopLevel } from '../../top-level';
import { isOutermost } from '../declarations/mentions';
import type { ScriptPiece } from '../declarations/pieces';
import { isVariableName } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import { isLocalType, type Scope } from '../outline/scope';

/** A function that is called as `m.f()` gets `m` as its `this`. */
export const mayUseThis = ({ kind, start, end }: Piece, text: string): boolean =>
  kind !== 'class' && kind !== 'type' && /\bthis\b/.test(text.slice(start, end));

/** The member's own name, or else one with the namespace's in front. Nothing if both mean something in the file. */
export function localFor(
  namespace: string,
  member: string,
  top: TopLevel,
  outline: ScriptOutline,
): string | undefined {
  const { text } = outline;
  const pieces = top.pieces as readonly ScriptPiece[];
  const mentions = pieces.flatMap((piece) => piece.mentions());
  const imported = top.imports.flatMap(({ names }) => names);
  const otherNamespaces = imported.filter(({ name, local }) => name === '*' && local !== namespace);
  const taken = new Set([
    ...pieces.flatMap((piece) => [...piece.names, ...piece.typeParameters()]),
    ...imported.map(({ local }) => local),
    ...mentions.map(({ name }) => name),
  ]);
  const scopes = scopesThatUse(namespace, outline);
  // `<m.a />` is a component, and `<a />` is not.
  const isTag = text.includes(`<${namespace}.${member}`);
  const isFree = (name: string): boolean =>
    isVariableName(name) &&
    !taken.has(name) &&
    !(isTag && /^[a-z]/.test(name)) &&
    !(name === member && otherNamespaces.some(({ local }) => text.includes(`${local}.${member}`))) &&
    scopes.every((scope) => isOutermost(name, scope) && !isLocalType(name, scope));
  return [member, namespace + member[0].toUpperCase() + member.slice(1)].find(isFree);
}

function scopesThatUse(name: string, { parts, text }: ScriptOutline): Scope[] {
  const scopes: Scope[] = [];
  const codes = parts.map(({ code }) => code);
  for (const { mentions, types, bodies } of codes) {
    for (const each of mentions) if (each.name === name) scopes.push(each.scope);
    for (const each of types) if (text.slice(each.start, each.end).includes(name)) scopes.push(each.scope);
    for (const body of bodies) codes.push(body.read());
  }
  return scopes;
}

/** The edits within one piece, with those to the closing tags of JSX, which are no mentions. */
export function renamingEdits(piece: Piece, renamings: readonly Renaming[], text: string): Edit[] {
  const edits = new Map<number, Edit>();
  for (const { mention, local } of renamings.filter(({ user }) => user === piece)) {
    const range = memberRange(text, mention);
    edits.set(range.start, { ...range, text: local });
    const tag = `</${text.slice(range.start, range.end)}>`;
    for (let at = piece.start; (at = text.indexOf(tag, at) + 2) > 1 && at < piece.end;)
      edits.set(at, { start: at, end: at + tag.length - 3, text: local });
  }
  return [...edits.values()];
}
