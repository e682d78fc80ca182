import { Lines } from '../../../common/lines';
import { once } from '../../../common/memoize';
import type { JsonObject } from '../../../readers/jsonc';
import type { ExportsObject } from '../../exports-object';
import type { Link } from '../../language';
import type { ImportStatement, Mention, Piece, TopLevel } from '../../top-level';
import { commonJsOf, isEsModule } from '../commonjs/module';
import { takingsOf } from '../commonjs/takings';
import { commonJsImports, commonJsPieces, exportedLocals } from '../commonjs/top-level';
import { isComponent } from '../dialect';
import { constantText } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import { type Clause, DEFAULT_EXPORT } from '../outline/syntax';
import { namesInMarkup, storesIn } from '../scripts';
import { hasQuery } from '../resolve/marks';
import { exportsOf, requiredBy } from './commonjs';
import { isRigid } from './import-comments';
import { piecesOf, type ScriptPiece } from './pieces';
import { wiringOf } from './wiring';

const UNREAD_EXPORTS: ExportsObject = {
  whyOpen: 'is not plain CommonJS',
  isValue: false,
  entries: new Map(),
  usesParent: false,
};

/** Pieces remember what they mention, so they are kept for as long as their outline. */
const known = new WeakMap<ScriptOutline, { key: string; pieces: readonly ScriptPiece[] }>();

export function topLevelOf(
  outline: ScriptOutline,
  links: readonly Link[],
  options: JsonObject,
): TopLevel | undefined {
  if (outline.hasErrors) return undefined;
  const { text, file, parts, clauses, atLoad } = outline;
  const isModule = isEsModule(outline);
  const commonJs = commonJsOf(outline);
  const lines = new Lines(text);
  const offsetOf = ({ span }: Link): number => lines.startOf(span.line) + span.column;
  const imports = importsOf(outline, links, offsetOf);
  const targets = once(() => new Map(links.map((link) => [offsetOf(link), link.target])));
  const key = JSON.stringify(options);
  if (known.get(outline)?.key !== key) {
    const facts = { outline, options, text };
    known.set(outline, {
      key,
      pieces: parts.flatMap((part) =>
        commonJs ? commonJsPieces(commonJs, part, facts) : piecesOf(part, facts),
      ),
    });
  }
  const pieces = known.get(outline)?.pieces ?? [];

  const exports = new Map(
    commonJs && !commonJs.whyOpen ? exportedLocals(commonJs) : atLoad.flatMap(exportsOf),
  );
  for (const { names, alias, exportsAs } of commonJs ? [] : pieces)
    for (const name of alias ? [alias] : exportsAs ? names : [])
      exports.set(exportsAs === 'default' ? DEFAULT_EXPORT : name, name);
  for (const { keyword, from, names } of clauses)
    if (keyword === 'export' && !from) for (const { before, after } of names) exports.set(after, before);
  if (isComponent(file)) exports.set(DEFAULT_EXPORT, DEFAULT_EXPORT);

  return {
    text,
    pieces: isComponent(file) ? componentPieces(outline, pieces) : pieces,
    imports,
    exports,
    copies: new Set(!commonJs && pieces.some(({ alias }) => alias) ? [DEFAULT_EXPORT] : []),
    wiring: once(() => wiringOf({ outline, isModule, targetAt: (offset) => targets().get(offset) })),
    exportsObject: isModule ? undefined : (commonJs ?? UNREAD_EXPORTS),
    takings: once(() =>
      takingsOf(
        outline,
        links.flatMap((link) => (link.kind === 'type' ? [] : [[offsetOf(link), link.target]])),
      ),
    ),
    hasTypeImports: outline.isTypeScript,
  };
}

/** A component is one declaration, which holds its markup and the code that runs for each instance. */
function componentPieces(
  { text, file, scripts, parts }: ScriptOutline,
  pieces: readonly ScriptPiece[],
): Piece[] {
  const runsAtLoad = ({ start }: Piece): boolean =>
    parts.some(({ script }) => script.runsAtLoad && script.start <= start && start < script.end);
  const stores = storesIn(file, text);
  const component: Piece = {
    file,
    start: 0,
    end: 0,
    names: [DEFAULT_EXPORT],
    kind: 'variable',
    lines: 0,
    whyFixed: 'is a component',
    mentions: () => [
      ...pieces.flatMap((piece) => (runsAtLoad(piece) ? [] : piece.mentions())),
      ...[...namesInMarkup(text, scripts), ...stores].map((name): Mention => ({
        name,
        start: 0,
        end: 0,
        as: 'value',
      })),
    ],
  };
  return [...pieces.filter(runsAtLoad), component];
}

function importsOf(
  outline: ScriptOutline,
  links: readonly Link[],
  offsetOf: (link: Link) => number,
): ImportStatement[] {
  const { clauses, atLoad } = outline;
  const unclaimed = new Set(links.filter(({ kind }) => kind !== 'lazy'));
  const linkAt = new Map([...unclaimed].reverse().map((link) => [offsetOf(link), link]));
  const claim = (offset: number): Link | undefined => {
    const link = linkAt.get(offset);
    return link && unclaimed.delete(link) ? link : undefined;
  };
  const fixed = { isStar: false, onlyTypes: false, isPlain: false };

  const declared = clauses.flatMap((clause) =>
    clause.from ? statementOf(outline, clause, claim(clause.from.start)) : [],
  );
  const starts = new Set(clauses.map(({ start }) => start));
  const commonJs = commonJsOf(outline);
  const required = commonJs
    ? commonJsImports(commonJs, outline, claim)
    : atLoad.flatMap((node): ImportStatement[] => {
        const { argument, names = [] } = (starts.has(node.start) ? undefined : requiredBy(node)) ?? {};
        const [{ start, end }, specifier] = [node, constantText(argument) ?? ''];
        return argument ? [{ ...fixed, start, end, specifier, link: claim(argument.start), names }] : [];
      });
  const others = [...unclaimed]
    .filter(({ kind }) => kind === 'load')
    .map((link) => ({
      ...fixed,
      start: offsetOf(link),
      end: offsetOf(link),
      specifier: link.specifier,
      link,
      names: [],
    }));
  return [...declared, ...required, ...others].sort((a, b) => a.start - b.start);
}

function statementOf(outline: ScriptOutline, clause: Clause, link: Link | undefined): ImportStatement {
  const { start, end, keyword, from, isStar, onlyTypes, hasAttributes, names } = clause;
  return {
    start,
    end,
    specifier: from?.specifier ?? '',
    link,
    isStar,
    onlyTypes,
    isPlain:
      !hasAttributes &&
      names.length > 0 &&
      !isRigid(outline, clause) &&
      !link?.isUnfollowed &&
      !link?.ignoredBy &&
      !hasQuery(from?.specifier ?? ''),
    names: names.map(({ before, after, isType }) => ({
      name: before === '=' ? '*' : before,
      [keyword === 'import' ? 'local' : 'exportedAs']: after,
      isType: isType || onlyTypes,
    })),
  };
}
