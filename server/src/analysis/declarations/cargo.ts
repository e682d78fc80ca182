// What an import carries, and where its file uses that.
import { Lines } from '../../common/lines';
import type { Range } from '../../common/range';
import { lineStartBefore } from '../../languages/fix';
import type { ImportedName, ImportStatement } from '../../languages/top-level';
import type { NamedGraph } from '../graphs/named-graph';
import type { ModuleIndex } from '../modules/modules';
import { Declarations, isValue, type Reference } from './declarations';

export interface Cargo {
  /** The values, as the imported file names them. `*` is that file as a whole. */
  readonly names: readonly string[];
  /** The same as the importer writes them, which says more than `default` or `*` does. */
  readonly written: readonly string[];
  /** Where they are used, from 1. */
  readonly lines: readonly number[];
  /** Some of them are exported again. */
  readonly isPassedOn: boolean;
  /** For an edge to a parent package: the short name of the file that the import names. */
  readonly onWayTo?: string;
}

/** Nothing for an edge that is no import statement of a file that parses, such as `import()` or `#include`. */
export type CargoOf = (edge: number) => Cargo | undefined;

/** Holds until the project next changes. `known` spares reading again what another caller has read of the same modules. */
export function cargoIn(graph: NamedGraph, modules?: ModuleIndex, known?: Declarations): CargoOf {
  if (graph.id !== 'modules' || !modules) return () => undefined;
  const declarations = known ?? new Declarations(modules);
  return (edge) => {
    const [file, target] = [graph.names[graph.edges.from[edge]], graph.names[graph.edges.to[edge]]];
    const places = graph.placesOf(edge);
    const written = (declarations.topLevel(file)?.imports ?? []).filter(({ link }) =>
      places.some(({ span }) => span.line === link?.span.line && span.column === link.span.column),
    );
    const direct = written.filter(({ link }) => link?.target === target);
    if (direct.length > 0) return cargoOfStatements(declarations, file, direct);
    const named = written.at(0)?.link?.target;
    return named === undefined ? undefined : parentCargo(declarations, named);
  };
}

export const parentCargo = (declarations: Declarations, named: string): Cargo => ({
  names: [],
  written: [],
  lines: [],
  isPassedOn: false,
  onWayTo: declarations.shortName(named),
});

function cargoOfStatements(
  declarations: Declarations,
  file: string,
  statements: readonly ImportStatement[],
): Cargo {
  const references = declarations
    .piecesOf(file)
    .flatMap((piece) => declarations.references(piece))
    .filter(({ binding }) => binding && statements.includes(binding.statement));
  const mentioned = new Set(references.map(({ binding }) => binding?.imported));
  const unmentioned = statements.flatMap((statement) =>
    statement.names.filter((imported) => {
      if (mentioned.has(imported) || imported.isType) return false;
      const pieces = declarations.definitionOf({ statement, imported })?.pieces ?? [];
      return pieces.length === 0 || pieces.some(isValue);
    }),
  );
  const uses = references.filter((reference) => reference.isValue);
  return cargoOfUses(
    declarations,
    file,
    uses,
    unmentioned,
    statements.some(({ isStar }) => isStar),
  );
}

/** `unused` are the names that `file` imports but does not use itself. `hasStar`: it passes on all the other's names. */
export function cargoOfUses(
  declarations: Declarations,
  file: string,
  uses: readonly Reference[],
  unused: readonly ImportedName[],
  hasStar: boolean,
): Cargo {
  const text = declarations.text(file);
  const named = uses.filter((use) => !isNameless(use) || !standsAlone(text, use.mention));
  const carried = [
    ...named.map(carriedFor),
    ...unused.map(({ name, local, exportedAs }) => ({ name, written: local ?? exportedAs ?? name })),
    ...(hasStar && named.length === 0 ? [{ name: '*', written: 'all its names' }] : []),
  ];
  const lines = new Lines(text);
  const exported = new Set(declarations.topLevel(file)?.exports.values());
  return {
    names: [...new Set(carried.map(({ name }) => name))],
    written: [...new Set(carried.map(({ written }) => written))],
    lines: [...new Set(named.map(({ mention }) => lines.lineOf(mention.start) + 1))].sort((a, b) => a - b),
    isPassedOn:
      hasStar || unused.some(({ local = '', exportedAs }) => exportedAs !== undefined || exported.has(local)),
  };
}

/** An import in the middle of other code, such as `app.use(require('./routes'))`. */
const isNameless = ({ binding }: Reference): boolean =>
  binding?.statement.names.length === 0 && !binding.statement.isStar;

/** As in `require('./setup');`, whose value is thrown away. */
const standsAlone = (text: string, { start, end }: Range): boolean =>
  text.slice(lineStartBefore(text, start), start).trim() === '' &&
  !/^\s*[.([]/.test(text.slice(end, end + 80));

function carriedFor(use: Reference): { name: string; written: string } {
  const { mention, binding, throughNamespace: member } = use;
  if (isNameless(use)) return { name: '*', written: 'the whole module' };
  if (member !== undefined) return { name: member, written: `${mention.name}.${member}` };
  return { name: binding?.imported.name ?? mention.name, written: mention.name };
}
