// Turns `m.a`, after `import * as m`, into a name that is imported by itself.
import type { Edit } from '../../../common/source-change';
import type { Renaming } from '../../rearrangement';
import { memberRange, membersAfter, type Mention, type Piece, type TopLevel } from '../../top-level';
import { isOutermost } from '../declarations/mentions';
import type { ScriptPiece } from '../declarations/pieces';
import { isVariableName } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import { isLocalType, type Scope } from '../outline/scope';

/** Types that are keywords, and names that compiled code uses although the source does not. */
const RELIED_ON = new Set(
  `any bigint boolean never number object string symbol undefined unknown
  exports module require globalThis Object Promise Reflect Symbol`.split(/\s+/),
);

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
  const uses = mentions.filter(
    (mention) => mention.name === namespace && membersAfter(text, mention).at(0) === member,
  );
  if (uses.some((use) => needsNamespace(text, use)) || text.includes(`{@link ${namespace}.${member}`))
    return undefined;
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
  // The outline has no scope for the parameters of a function type, for the other blocks of a merged namespace, or for
  // a function that sloppy code hoists out of its block.
  const lacksScopes =
    [`typeof ${namespace}.${member}`, `function ${member}(`].some((code) => text.includes(code)) ||
    /\b(namespace|enum)\s+\w+\s*[.{]/.test(text);
  const words = new Set(lacksScopes ? text.match(/(?<![\w$]|[^.]\.)[\w$]+/g) : []);
  const isFree = (name: string): boolean =>
    isVariableName(name) &&
    !RELIED_ON.has(name) &&
    !words.has(name) &&
    !taken.has(name) &&
    !(isTag && /^[a-z]/.test(name)) &&
    !(name === member && otherNamespaces.some(({ local }) => text.includes(`${local}.${member}`))) &&
    scopes.every((scope) => isOutermost(name, scope) && !isLocalType(name, scope));
  return [member, namespace + member[0].toUpperCase() + member.slice(1)].find(isFree);
}

/** `m.a = 1`, `m.a++`, `delete m.a` and `import b = m.a` do not compile with a plain `a`. */
function needsNamespace(text: string, use: Mention): boolean {
  const { start, end } = memberRange(text, use);
  const isAlias = /\bimport\s+(type\s+)?[\w$]+\s*=\s*$/.test(text.slice(Math.max(0, start - 200), start));
  const hasOwnMember = /^\s*[.[]/.test(text.slice(end, end + 20));
  return isAlias || (use.changes !== undefined && !hasOwnMember);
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
