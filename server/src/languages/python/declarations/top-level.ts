import { Lines } from '../../../common/lines';
import { nameOf } from '../../../common/paths';
import {
  type ImportedName,
  type ImportStatement,
  lineCount,
  type Mention,
  type Piece,
  type TopLevel,
} from '../../top-level';
import type { PythonLink } from '../imports';
import type { PythonOutline } from '../outline/outline';
import { type Node, targetNames } from '../outline/syntax';
import { childrenOf, mentionsIn } from './mentions';

const known = new WeakMap<PythonOutline, readonly Piece[]>();

export function topLevelOf(
  file: string,
  outline: PythonOutline,
  links: readonly PythonLink[],
): TopLevel | undefined {
  const { text, top, outermost } = outline;
  if (!top) return undefined;
  const pieces = known.get(outline) ?? outermost.flatMap((each) => pieceOf(file, text, each) ?? []);
  known.set(outline, pieces);
  const lines = new Lines(text);
  const isPackage = nameOf(file) === '__init__.py';
  const imports = links.flatMap((link): ImportStatement[] => {
    if (link.kind === 'lazy') return [];
    const start = lines.startOf(link.span.line) + link.span.column;
    const isStar = link.names.some(({ name }) => name === '*');
    const names = isStar
      ? []
      : namesOf(link).map((each) => (isPackage ? { ...each, exportedAs: each.local } : each));
    const { specifier, kind, ignoredBy } = link;
    return [
      {
        start,
        end: start,
        specifier,
        link,
        names,
        isStar,
        onlyTypes: kind === 'type',
        isPlain: !isStar && !ignoredBy,
      },
    ];
  });
  const exports = new Map(Array.from(top.bound.keys(), (name) => [name, name]));
  return { text, pieces, imports, exports, hasTypeImports: true, starsBindNames: true, byHand: 'Python' };
}

function namesOf({ form, names, alias, specifier, kind }: PythonLink): ImportedName[] {
  const isType = kind === 'type';
  return form === 'module'
    ? [{ name: '*', local: alias ?? specifier, isType }]
    : names.map(({ name, alias: local = name }) => ({ name: form === 'names' ? name : '*', local, isType }));
}

function pieceOf(
  file: string,
  text: string,
  { start, end, nodes }: PythonOutline['outermost'][number],
): Piece | undefined {
  const all = [...nodes];
  for (const node of all)
    if (node.type !== 'function') for (const child of childrenOf(node)) if (child) all.push(child);
  const declared = (node: Node): string[] =>
    node.type === 'definition'
      ? [node.name.name]
      : node.type === 'assignment'
        ? node.targets.flatMap(targetNames).map(({ name }) => name)
        : [];
  const names = [...new Set(all.flatMap(declared))];
  const [first] = nodes;
  if (!first || nodes.every(({ type }) => type === 'import')) return undefined;
  let mentions: Mention[] | undefined;
  return {
    file,
    start,
    end,
    names,
    kind: first.type === 'definition' ? first.value.type : names.length > 0 ? 'variable' : 'statement',
    lines: lineCount(text, { start, end }),
    whyFixed:
      all.some(({ type }) => type === 'import') ||
      names.some((name) => name.startsWith('__')) ||
      /\b(__name__|__file__|globals\()/.test(text.slice(start, end))
        ? 'has an import, or a name that means its own module'
        : undefined,
    mentions: () => (mentions ??= mentionsIn(nodes)),
  };
}
