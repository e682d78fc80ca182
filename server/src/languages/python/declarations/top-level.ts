import { groupBy } from '../../../common/group-by';
import { nameOf } from '../../../common/paths';
import type { TopLevel } from '../../top-level';
import { postponesAnnotations } from '../annotations';
import { guardOf, typeFlagsIn } from '../guards';
import type { PythonLink } from '../imports';
import { publicNamesIn, reboundIn } from '../module-names';
import { type Block, blocksOf, importsIn } from '../outline/blocks';
import type { PythonOutline } from '../outline/outline';
import { childrenOf, type Import, type Node } from '../outline/syntax';
import { linksByOffset, type PythonStatement, statementsOf, variableOf } from './import-statements';
import { pieceOf, type PythonPiece } from './pieces';

export interface PythonTopLevel extends TopLevel {
  readonly pieces: readonly PythonPiece[];
  readonly imports: readonly PythonStatement[];
  readonly blocks: readonly Block[];
}

/** After these, a module may have any name, or another object may stand for it. */
const BINDS_ANYTHING =
  /(?<![\w.]|def )(globals\(\)|exec\(|eval\()|\bsys\.modules\[__name__\]|^\S.*\b(locals|vars)\(\)/m;

const PROSE = /#.*|((?<!\w)r?[ft]r?)?("""|'''|["'])(?:\\[^]|[^\\])*?\2/gi;

/** Without comments and strings, but for those that can hold code. */
const withoutProse = (text: string): string =>
  text.replace(PROSE, (whole, formatPrefix?: string) => (formatPrefix ? whole : '""'));

const known = new WeakMap<PythonOutline, readonly PythonPiece[]>();

export function topLevelOf(
  file: string,
  outline: PythonOutline,
  links: readonly PythonLink[],
): PythonTopLevel | undefined {
  const { text, top } = outline;
  if (!top) return undefined;
  const blocks = blocksOf(outline);
  const written = importsAtLoad(blocks, text, links);
  const locals = written.flatMap(({ names }) => names.map(({ local = '' }) => local));
  const spelling = {
    text,
    dottedImports: new Set(locals.filter((local) => local.includes('.'))),
    postponesAnnotations: postponesAnnotations(text),
  };
  const code = blocks.filter(({ kind }) => kind === 'code' || kind === 'main');
  const pieces = known.get(outline) ?? code.map((block) => pieceOf(file, block, spelling));
  known.set(outline, pieces);

  const attributes = {
    publicNames: publicNamesIn(text),
    rebound: reboundIn(text),
    isOpen: BINDS_ANYTHING.test(text) && BINDS_ANYTHING.test(withoutProse(text)),
  };
  const declared = pieces.flatMap(({ names }) => names);
  const binders = groupBy([...declared, ...locals], (name) => name);
  const isShared = (name: string): boolean =>
    (binders.get(name)?.length ?? 0) > 1 || attributes.rebound.has(name);
  const isOffered = (local: string, alias?: string, name?: string): boolean =>
    nameOf(file) === '__init__.py' ||
    alias === name ||
    (typeof attributes.publicNames === 'object' && attributes.publicNames.includes(local));
  const imports = written.map((statement) => ({
    ...statement,
    names: statement.names.map((each) =>
      !each.isType && isOffered(variableOf(each), each.written.alias, each.written.name)
        ? { ...each, exportedAs: each.local }
        : each,
    ),
    isPlain:
      statement.isPlain &&
      !statement.isStar &&
      !statement.link?.ignoredBy &&
      !statement.names.some((each) => isShared(each.local ?? '') || declared.includes(variableOf(each))),
  }));
  const exports = new Map(declared.map((name) => [name, name]));
  return { text, pieces, imports, blocks, exports, attributes, hasTypeImports: true };
}

/** Those that are statements of their own are plain. */
function importsAtLoad(
  blocks: readonly Block[],
  text: string,
  links: readonly PythonLink[],
): PythonStatement[] {
  const byOffset = linksByOffset(
    text,
    links.filter(({ kind }) => kind !== 'lazy'),
  );
  const typeFlags = typeFlagsIn(text);
  const statements = blocks.flatMap((block): PythonStatement[] => {
    if (block.kind === 'main') return [];
    if (block.kind === 'code')
      return innerImports(block.nodes, text, typeFlags).flatMap(({ node, onlyTypes }) =>
        statementsOf(node, byOffset, onlyTypes).map((each) => ({
          ...each,
          isPlain: false,
          isConditional: true,
        })),
      );
    const nodes = importsIn(block);
    return nodes.flatMap((node) =>
      statementsOf(node, byOffset, block.kind === 'types').map((each) => ({
        ...each,
        isPlain: !node.isLazy && standsAlone(node, text),
      })),
    );
  });
  // What is left is a call, or an import in a class body.
  const taken = new Set(statements.map(({ link }) => link));
  const nameless = [...byOffset].flatMap(([start, own]) =>
    own
      .filter((link) => !taken.has(link))
      .map((link) => {
        const { specifier, kind } = link;
        const onlyTypes = kind === 'type';
        return {
          start,
          end: start,
          specifier,
          link,
          names: [],
          isStar: false,
          onlyTypes,
          isPlain: false,
          isConditional: true,
        };
      }),
  );
  return [...statements, ...nameless].sort((a, b) => a.start - b.start);
}

/** It shares no line with another statement. */
export const standsAlone = ({ start, end }: Import, text: string): boolean =>
  /(^|[\r\n])[ \t]*$/.test(text.slice(Math.max(0, start - 200), start)) &&
  /^[ \t]*($|[#\r\n])/.test(text.slice(end, end + 200));

function innerImports(
  nodes: readonly Node[],
  text: string,
  typeFlags: ReadonlySet<string>,
): { node: Import; onlyTypes: boolean }[] {
  const all = nodes.map((node) => ({ node, onlyTypes: false }));
  for (const { node, onlyTypes } of all) {
    const guard =
      node.type === 'if'
        ? guardOf(text.slice(node.condition.start, node.condition.end), typeFlags)
        : undefined;
    for (const child of childrenOf(node)) {
      const kind =
        node.type === 'if' && child && (node.then.includes(child) ? guard?.body : guard?.otherwise);
      if (child) all.push({ node: child, onlyTypes: onlyTypes || kind === 'type' });
    }
  }
  return all.flatMap(({ node, onlyTypes }) => (node.type === 'import' ? { node, onlyTypes } : []));
}
