// roundtrip-baseline.json: the cycles and hazards that a project has accepted for now.
import { EDGE_KINDS, type EdgeKind, type Problem } from '../../common/edge';
import { folderOf, relativePath, resolvePath } from '../../common/paths';
import { isObject, parseJsonObject, spanOfValue, spansOfItems } from '../../readers/jsonc';
import type { Config } from '../../workspace/config';
import { type FilePair, pairOf, pairsOf } from '../changes/file-pairs';
import type { NamedGraph } from '../graphs/named-graph';
import { findRenamedFiles, type LabelledEdge } from './baseline-renames';
import { type Finding, importsCut } from './findings';
import type { Report } from './report';
import { counted, shownGraph, shownName } from './wording';

const VERSION = 1;
const FIELDS = { edges: ['graph', 'from', 'to'], hazards: ['file', 'binding', 'target', 'code'] } as const;

type Section = keyof typeof FIELDS;
/** The values of a section's fields, in order. Files are relative to the baseline's folder. */
type Entry = readonly string[];
type Entries = Record<Section, readonly Entry[]>;

/** In place of a graph: the entry is an import in the cut of a folder tangle, so that one more of those is new. */
const CUT_IMPORT = 'folder-imports';
const SECTIONS = Object.keys(FIELDS) as Section[];
const keyOf = (entry: Entry): string => entry.join('\0');
/** A hazard is one file reading from another too early. Which of the names it reads is told may change. */
const causeOf = ([file, , target, code]: Entry): string => keyOf([file, target, code]);

/** What an analysis looked at. An entry about anything else is neither stale nor replaced. */
export interface Extent {
  readonly kinds: ReadonlySet<EdgeKind>;
  readonly hasHazards: boolean;
  readonly hasFolders: boolean;
  covers(path: string): boolean;
  exists(path: string): boolean;
}

/** What a baseline is to accept besides. */
export interface Additions {
  /** For an edge between folders, `imports` are those to put on record. */
  readonly edges: readonly { graph: NamedGraph; edge: number; imports: readonly FilePair[] }[];
  readonly hazards: readonly Finding[];
}

/** The graphs whose entries name files and folders, and those whose entries name packages. Any other is a graph file. */
const OF_PATHS = new Set(['modules', 'folders', CUT_IMPORT]);
const OF_PACKAGES = new Set(['packages', 'namespaces']);

/** For finding renamed files. A graph file has no neighbours, so each of its edges stands in for one. */
function asLabelledEdges(entries: readonly Entry[]): LabelledEdge[] {
  return entries
    .filter(([graph]) => !OF_PACKAGES.has(graph))
    .map(([graph, from, to]) => (OF_PATHS.has(graph) ? [graph, from, to] : ['', graph, keyOf([from, to])]));
}

export class Baseline {
  private readonly folder: string;
  private readonly keys: ReadonlySet<string>;
  private readonly causes: ReadonlySet<string>;

  constructor(
    readonly file: string,
    readonly entries: Entries = { edges: [], hazards: [] },
    /** The edge kinds besides `load` that counted when it was recorded. */
    private readonly include: readonly EdgeKind[] = [],
    private readonly text = '',
  ) {
    this.folder = folderOf(file);
    this.keys = new Set(entries.edges.map(keyOf));
    this.causes = new Set(entries.hazards.map(causeOf));
  }

  static parse(file: string, text: string): Baseline | Problem {
    const { value, problem } = parseJsonObject(text);
    const fault = (message: string, ...path: (string | number)[]): Problem => ({
      message,
      span: spanOfValue(text, path),
    });
    if (problem) return problem;
    if (typeof value.version === 'number' && value.version > VERSION)
      return fault(
        `It has version ${value.version}, which needs a newer Roundtrip; this one reads version ${VERSION}`,
        'version',
      );
    if (value.version !== VERSION) return fault(`Not a baseline: it lacks "version": ${VERSION}`, 'version');
    const { include = [] } = value;
    if (!Array.isArray(include) || !include.every((kind) => EDGE_KINDS.includes(kind as EdgeKind)))
      return fault('"include" must be a list of edge kinds', 'include');

    const entries: Entries = { edges: [], hazards: [] };
    for (const section of SECTIONS) {
      const list = value[section];
      if (!Array.isArray(list)) return fault(`"${section}" must be a list`, section);
      const read = list.map((item: unknown) => FIELDS[section].map((field) => isObject(item) && item[field]));
      const bad = read.findIndex((entry) => entry.some((field) => typeof field !== 'string'));
      if (bad >= 0)
        return fault(`Each of "${section}" must have ${FIELDS[section].join(', ')}`, section, bad);
      entries[section] = read as string[][];
    }
    return new Baseline(file, entries, include as EdgeKind[], text);
  }

  hasEdge(graph: NamedGraph, edge: number): boolean {
    return this.keys.has(keyOf(this.edgeEntry(graph, edge)));
  }

  hasImport(pair: FilePair): boolean {
    return this.keys.has(keyOf(this.importEntry(pair)));
  }

  /** Returns a test for an edge's imports. If the edge was in no cut when it was accepted, none is on record, and all pass. */
  importsAccepted(graph: NamedGraph, edge: number): (pair: FilePair) => boolean {
    if (!this.hasEdge(graph, edge)) return () => false;
    const hasRecord = graph.id === 'folders' && pairsOf(graph, edge).some((pair) => this.hasImport(pair));
    return (pair) => !hasRecord || this.hasImport(pair);
  }

  /** A hazard that has eased from a crash is not new; one that has become a crash is. */
  acceptsHazard(finding: Finding): boolean {
    const entries = this.hazardEntries(finding, [finding.code, 'load-crash']);
    return entries.some((entry) => this.causes.has(causeOf(entry)));
  }

  /** Those that an analysis needs to look at all that it accepts. */
  get settings(): Pick<Config, 'include' | 'folders' | 'hazards'> {
    const { edges, hazards } = this.entries;
    const folders = edges.some(([graph]) => graph === 'folders');
    return { include: [...this.include], folders, hazards: hazards.length > 0 };
  }

  /** The same entries, in the same order, with the names that their files have now. */
  withRenames(report: Report, extent: Extent): Baseline {
    const { edges, hazards } = this.entries;
    const paths = edges.flatMap(([graph, from, to]) =>
      OF_PATHS.has(graph) ? [from, to] : OF_PACKAGES.has(graph) ? [] : [graph],
    );
    const gone = new Set(
      [...new Set(paths)].filter((path) => !extent.exists(resolvePath(this.folder, path))),
    );
    if (gone.size === 0) return this;
    const current = this.entriesOf(report, false).edges;
    const renames = findRenamedFiles(asLabelledEdges(edges), asLabelledEdges(current), (path) =>
      gone.has(path),
    );
    const now = (path: string): string => renames.get(path) ?? path;
    const entries = {
      edges: edges.map(([graph, from, to]) =>
        OF_PATHS.has(graph) ? [graph, now(from), now(to)] : [now(graph), from, to],
      ),
      hazards: hazards.map(([file, binding, target, code]) => [now(file), binding, now(target), code]),
    };
    return new Baseline(this.file, entries, this.include, this.text);
  }

  /** The report without what is accepted, and with a finding for each entry that no longer matches anything. */
  apply(report: Report, extent: Extent): Report {
    const isAccepted = (finding: Finding): boolean =>
      finding.on
        ? this.hasEdge(finding.on.graph, finding.on.cycle.edges[0]) && !this.addsToCut(finding)
        : this.acceptsHazard(finding);
    const kept = report.findings.filter((finding) => !isAccepted(finding));
    const stale = this.staleEntries(report, extent);
    const staleFindings = SECTIONS.filter((section) =>
      this.entries[section].some((entry) => stale.has(entry)),
    ).flatMap((section) => {
      const spans = spansOfItems(this.text, section);
      return this.entries[section].flatMap((entry, index): Finding[] => {
        const what =
          section === 'edges'
            ? `${entry[1]} → ${entry[2]} is no longer on a cycle`
            : `Reading ${entry[1]} in ${entry[0]} is no longer a hazard`;
        return stale.has(entry)
          ? [
              {
                code: 'stale-suppression',
                severity: 'information',
                message: `${what}; "roundtrip baseline --prune" drops it`,
                file: this.file,
                span: spans[index],
              },
            ]
          : [];
      });
    });
    return {
      ...report,
      findings: [...kept, ...staleFindings],
      baselined: report.findings.length - kept.length,
    };
  }

  /** Without its stale entries, and with the new names of renamed files. */
  pruned(report: Report, extent: Extent): Baseline {
    const renamed = this.withRenames(report, extent);
    const stale = renamed.staleEntries(report, extent);
    return this.changed((section) => renamed.entries[section].filter((entry) => !stale.has(entry)));
  }

  /** Without the entries that match something in `before` and nothing in `after`. */
  without(before: Report, after: Report, extent: Extent): Baseline {
    const [wasStale, isStale] = [before, after].map((report) => this.staleEntries(report, extent));
    return this.changed((section) =>
      this.entries[section].filter((entry) => wasStale.has(entry) || !isStale.has(entry)),
    );
  }

  with({ edges, hazards }: Additions): Baseline {
    const added: Entries = {
      edges: edges.flatMap(({ graph, edge, imports }) => [
        this.edgeEntry(graph, edge),
        ...imports.map((pair) => this.importEntry(pair)),
      ]),
      hazards: hazards.flatMap((finding) => this.hazardEntries(finding, [finding.code])),
    };
    return this.changed((section) => [...this.entries[section], ...added[section]]);
  }

  /** Whether both have the same entries, in whatever order. */
  hasEntriesOf(other: Baseline): boolean {
    const [ours, theirs] = [this, other].map(({ entries }) =>
      this.changed((section) => entries[section]).format(),
    );
    return ours === theirs;
  }

  /** Accepts all that the report holds, in place of what was accepted within its extent. */
  recorded(report: Report, extent: Extent): Baseline {
    const current = this.entriesOf(report, false);
    const kept = new Baseline(this.file, this.entries).pruned(report, extent).entries;
    return this.changed(
      (section) => [...kept[section], ...current[section]],
      EDGE_KINDS.filter((kind) => kind !== 'load' && extent.kinds.has(kind)),
    );
  }

  /** Completes "The baseline …". */
  get summary(): string {
    return `accepts ${counted(this.entries.edges.length, 'edge')} on cycles and ${counted(this.entries.hazards.length, 'load hazard')}`;
  }

  /** One entry a line, so that changes diff and merge well. */
  format(): string {
    const line = (section: Section, entry: Entry): string =>
      `{ ${FIELDS[section].map((field, index) => `"${field}": ${JSON.stringify(entry[index])}`).join(', ')} }`;
    const list = (section: Section): string =>
      `  "${section}": [${this.entries[section].map((entry) => `\n    ${line(section, entry)}`).join(',')}${this.entries[section].length > 0 ? '\n  ' : ''}]`;
    return `{\n  "version": ${VERSION},\n  "include": ${JSON.stringify(this.include)},\n${SECTIONS.map(list).join(',\n')}\n}\n`;
  }

  private changed(entriesFor: (section: Section) => readonly Entry[], include = this.include): Baseline {
    const sorted = (section: Section): Entry[] =>
      [...new Set(entriesFor(section).map(keyOf))].sort().map((key) => key.split('\0'));
    return new Baseline(this.file, { edges: sorted('edges'), hazards: sorted('hazards') }, include);
  }

  private staleEntries(report: Report, { kinds, hasHazards, hasFolders, covers }: Extent): Set<Entry> {
    const current = this.entriesOf(report, true);
    const [liveEdges, liveCauses] = [
      new Set(current.edges.map(keyOf)),
      new Set(current.hazards.map(causeOf)),
    ];
    const skipped = new Set(report.skipped.map(({ file }) => file));
    const wasRead = (file: string, other = file): boolean =>
      covers(resolvePath(this.folder, file)) &&
      ![file, other].some((each) => skipped.has(resolvePath(this.folder, each)));
    const isJudged = ([graph, from, to]: Entry): boolean => {
      if (graph === 'modules') return wasRead(from, to);
      if (graph === 'folders' || graph === CUT_IMPORT) return hasFolders && wasRead('.') && wasRead(from, to);
      return wasRead(OF_PACKAGES.has(graph) ? '.' : graph);
    };
    const edges = this.include.every((kind) => kinds.has(kind)) ? this.entries.edges.filter(isJudged) : [];
    const hazards = hasHazards
      ? this.entries.hazards.filter(([file, , target]) => wasRead(file, target))
      : [];
    return new Set([
      ...edges.filter((entry) => !liveEdges.has(keyOf(entry))),
      ...hazards.filter((entry) => !liveCauses.has(causeOf(entry))),
    ]);
  }

  /** Cycles that cannot fail a build, as in a lockfile, are not worth recording; `all` gives them too. */
  private entriesOf({ graphs, findings }: Report, all: boolean): Entries {
    const edges = graphs.flatMap(({ graph, tangles, informative, diagnosed }) =>
      tangles
        .filter((tangle) => all || !informative?.has(tangle))
        .flatMap((tangle) => [...tangle.edges])
        .flatMap((edge) => {
          const imports = diagnosed && (all || diagnosed.has(edge)) ? pairsOf(graph, edge) : [];
          return [this.edgeEntry(graph, edge), ...imports.map((each) => this.importEntry(each))];
        }),
    );
    return {
      edges,
      hazards: findings.flatMap((finding) =>
        this.hazardEntries(finding, all ? ['load-order', 'load-crash'] : [finding.code]),
      ),
    };
  }

  private edgeEntry(graph: NamedGraph, edge: number): Entry {
    const name = (vertex: number): string =>
      graph.lastingName?.(vertex, this.folder) ?? shownName(graph, vertex, this.folder);
    return [shownGraph(graph, this.folder), name(graph.edges.from[edge]), name(graph.edges.to[edge])];
  }

  private importEntry({ file, target }: FilePair): Entry {
    return [CUT_IMPORT, relativePath(this.folder, file), relativePath(this.folder, target)];
  }

  private addsToCut(finding: Finding): boolean {
    const own = importsCut(finding)?.map(pairOf);
    if (!finding.on || !own) return false;
    return !own.some(this.importsAccepted(finding.on.graph, finding.on.cycle.edges[0]));
  }

  private hazardEntries({ file, hazard }: Finding, codes: readonly string[]): Entry[] {
    return hazard
      ? codes.map((code) => [
          relativePath(this.folder, file),
          hazard.binding,
          relativePath(this.folder, hazard.target),
          code,
        ])
      : [];
  }
}
