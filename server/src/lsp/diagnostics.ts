import type { Diagnostic, DiagnosticSeverity, PublishDiagnosticsParams } from 'vscode-languageserver';
import { type Finding, MAX_RELATED, relatedTo } from '../analysis/findings/findings';
import { vertexName } from '../analysis/findings/wording';
import type { NamedGraph, Place } from '../analysis/graphs/named-graph';
import { memoize } from '../common/memoize';
import type { Steps } from '../common/steps';
import { SEVERITIES } from '../protocol/codes';
import type { Uris } from './uris';

export function toDiagnostic(finding: Finding, uris: Uris): Diagnostic {
  const { code, message, severity } = finding;
  const related = relatedTo(finding, true).map((hop) => ({
    location: uris.location(hop),
    message: hop.message,
  }));
  return {
    source: 'roundtrip',
    code,
    message,
    severity: (SEVERITIES.indexOf(severity) + 1) as DiagnosticSeverity,
    range: uris.location(finding).range,
    relatedInformation: related.length > 0 ? related : undefined,
  };
}

/** Sends each file's diagnostics when they differ from what it last sent. */
export class Publisher {
  private readonly sent = new Map<string, { uri: string; fingerprint: string }>();

  constructor(
    private readonly uris: Uris,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  /** The `edited` files go first: that is where the user is looking. The rest can wait for the next call if `isOutdated`. */
  *publish(
    byFile: ReadonlyMap<string, readonly Finding[]>,
    edited: ReadonlySet<string>,
    isOutdated: () => boolean,
  ): Steps {
    for (const file of new Set([...edited, ...this.sent.keys(), ...byFile.keys()])) {
      if (!edited.has(file) && isOutdated()) return;
      this.publishFile(file, byFile.get(file));
      yield;
    }
  }

  private publishFile(file: string, findings: readonly Finding[] | undefined): void {
    const last = this.sent.get(file);
    const uri = findings && this.uris.uri(file);
    if (last && last.uri !== uri) {
      this.send({ uri: last.uri, diagnostics: [] });
      this.sent.delete(file);
    }
    if (!findings || !uri) return;

    const fingerprint = findings.map(fingerprintOf).join('\n');
    if (fingerprint === this.sent.get(file)?.fingerprint) return;
    this.send({ uri, diagnostics: findings.map((finding) => toDiagnostic(finding, this.uris)) });
    this.sent.set(file, { uri, fingerprint });
  }
}

const fingerprints = new WeakMap<Finding, string>();
const hopPrints = new WeakMap<NamedGraph, (edge: number) => string>();
const placePrint = ({ file, span }: Place): string => `${file}:${span.line}:${span.column}:${span.length}`;

/** Differs whenever the diagnostic would, at a tenth of the cost of building that. */
function fingerprintOf(finding: Finding): string {
  let fingerprint = fingerprints.get(finding);
  if (fingerprint === undefined) {
    const { severity, message, on, hazard, culprit } = finding;
    const hops = on
      ? on.cycle.edges.slice(0, MAX_RELATED + 1).map(hopPrinter(on.graph))
      : (hazard?.order.map((step) => placePrint(step) + step.message) ?? []);
    const dragged = culprit?.dragged.map(placePrint) ?? [];
    fingerprints.set(
      finding,
      (fingerprint = [severity, message, placePrint(finding), ...hops, ...dragged].join(' ')),
    );
  }
  return fingerprint;
}

function hopPrinter(graph: NamedGraph): (edge: number) => string {
  const printer =
    hopPrints.get(graph) ??
    memoize(
      (edge: number) =>
        `${placePrint(graph.placesOf(edge)[0])} ${graph.kindOf(edge)} ${vertexName(graph, graph.edges.to[edge])} ${graph.grouping ? graph.placesOf(edge).length : ''}`,
    );
  hopPrints.set(graph, printer);
  return printer;
}
