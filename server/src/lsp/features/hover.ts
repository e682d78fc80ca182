import type { Hover, HoverParams, MarkupKind, Position } from 'vscode-languageserver';
import type { Standing } from '../../analysis/declarations/mutual';
import { type Finding, hopsOf, type PlacedCycle } from '../../analysis/findings/findings';
import { girthSoFar } from '../../analysis/findings/girth-wording';
import {
  counted,
  cycleTitle,
  listed,
  numeral,
  shortNames,
  verticesOf,
} from '../../analysis/findings/wording';
import { linksOf } from '../../analysis/modules/module';
import type { Span } from '../../common/edge';
import { mayHaveLateImports } from '../../refactor/hoist/plan';
import { cutOf } from '../cuts';
import { type Context, demandRunning, type Feature, responseOf } from '../feature';
import { commandTarget } from '../graphs';
import { type FileAdvice, NO_ADVICE } from '../kept-advice';
import { lateImportsIn } from '../late-imports';
import { planSoon } from '../optional-advice';
import type { Server } from '../server';
import { tangleWordsSoon } from '../tangle-names';
import { soon } from '../waiting';

const MAX_LINKS = 30;
const MAX_NAMES = 8;
/** Enough for the advice on a small tangle. What takes longer is in a later hover. */
const WAIT_MS = 250;
const MAX_EDGES_TO_CUT = 200_000;

const STILL_PLANNING = 'Steps are being planned for this tangle. Hover again in a moment.';
const STILL_JUDGING = 'Roundtrip is finding out if this import can go to the top. Hover again in a moment.';

const STANDINGS: Record<Standing, [label: string, meaning: string]> = {
  mutual: ['Mutual:', "that code uses this file's code in turn, so no move ends the cycle"],
  unknown: ['Unknown:', "some of that code could not be followed, so it may use this file's code in turn"],
  accidental: ['Accidental:', 'the cycle comes only from where code sits, or how it is imported'],
};

/** Makes a user's text inert in Markdown, with its links, icons and HTML. */
const escapeMarkdown = (text: string): string => text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');

interface Writer {
  readonly text: (text: string) => string;
  readonly bold: (text: string) => string;
  readonly link: (label: string, target: string) => string;
}

const WRITERS: Record<MarkupKind, Writer> = {
  markdown: {
    text: escapeMarkdown,
    bold: (text) => `**${text}**`,
    link: (label, target) =>
      `[${escapeMarkdown(label)}](${target.replace(/[()]/g, (paren) => (paren === '(' ? '%28' : '%29'))})`,
  },
  plaintext: { text: (text) => text, bold: (text) => text, link: (label) => label.replace(/\s+/g, ' ') },
};

const isAt = ({ span }: { span: Span }, { line, character }: Position): boolean =>
  line === span.line && character >= span.column && character <= span.column + span.length;

export const hoverFeature: Feature = (context) => {
  const { connection, server, capabilities } = context;
  // The client lists the formats that it prefers first.
  const kind =
    capabilities.textDocument?.hover?.contentFormat?.find((each) => each in WRITERS) ?? 'plaintext';
  connection.onHover((params, token) => {
    demandRunning(server);
    // During the first scan there is nothing to show, and the editor's other hovers must not wait.
    return server.isScanning
      ? null
      : responseOf(token, (cancelled) => hover(context, params, kind, cancelled));
  });
};

async function hover(
  context: Context,
  { textDocument, position }: HoverParams,
  kind: MarkupKind,
  cancelled: AbortSignal,
): Promise<Hover | null> {
  const { server, options } = context;
  await server.ready();
  const file = server.uris.path(textDocument.uri) ?? '';
  const finding = server.findingsIn(file).find((each) => each.on && isAt(each, position));
  if (!finding?.on) return lateImportHover(context, file, position, kind, cancelled);
  // A file that is only reached by an import lies in no folder, and gets no advice.
  const folder = server.folderOf(file);
  const [words, isCut, advice] = await Promise.all([
    tangleWordsSoon(finding.on, WAIT_MS),
    isInCut(server, finding.on, cancelled),
    folder && finding.on.graph.id === 'modules'
      ? planSoon(server, server.advice.about(folder, file, cancelled), WAIT_MS, cancelled)
      : NO_ADVICE,
  ]);
  const writer = WRITERS[kind];
  const command = commandLinker(commandTarget(server, finding, textDocument.uri), context, writer);
  const isSaid = options.hasDiagnosticsInHover || folder?.project.config.problems === 'focused';
  const paragraphs = [
    ...(isSaid ? [] : [linkedCycle(finding.on, context, writer)]),
    ...(!advice
      ? [`${STILL_PLANNING}${command('Untangle', 'untangle')}`]
      : advice instanceof Error
        ? [writer.text(advice.message)]
        : aboutNames(advice, finding, command, writer)),
    ...aboutTangle(finding.on, words, isCut, command, writer),
  ];
  return {
    range: server.uris.location(finding).range,
    contents: { kind, value: paragraphs.join('\n\n') },
  };
}

/** Why an import is in its function. One that need not be has a hint, which the editor shows by itself. */
async function lateImportHover(
  { server }: Context,
  file: string,
  position: Position,
  kind: MarkupKind,
  cancelled: AbortSignal,
): Promise<Hover | null> {
  const folder = server.folderOf(file);
  const module = folder?.project.modules.get(file);
  if (!folder || !module || !mayHaveLateImports(folder.project, file)) return null;
  const hovered = linksOf(module).links.find((link) => link.kind === 'lazy' && isAt(link, position));
  if (!hovered) return null;
  const { range } = server.uris.location({ file, span: hovered.span });
  const imports = await soon(lateImportsIn(server, folder, file, cancelled), WAIT_MS);
  if (!imports) return { range, contents: { kind, value: STILL_JUDGING } };
  const { doubt, cycle } = imports.find(({ links }) => links.some((link) => isAt(link, position))) ?? {};
  if (!doubt) return null;

  const { bold, link, text } = WRITERS[kind];
  const name = folder.project.modules.shortName;
  const links = cycle?.map((each) => link(name(each), server.uris.uri(each)));
  const value = links
    ? `${bold('Needed in its function.')} At the top, ${text(doubt)}: ${[...links, links[0]].join(' → ')}`
    : `${bold('Review before moving it to the top:')} ${text(doubt)}.`;
  return { range, contents: { kind, value } };
}

/** A hover does not wait long for the cut; the next one finds it ready. */
async function isInCut(
  server: Server,
  { graph, cycle }: PlacedCycle,
  cancelled: AbortSignal,
): Promise<boolean> {
  const folder = server.folders.find(({ report }) => report.graphs.some((each) => each.graph === graph));
  if (!folder || graph.edges.from.length > MAX_EDGES_TO_CUT) return false;
  const cut = await soon(cutOf(server, { folder, graph }, cancelled), WAIT_MS).catch(() => undefined);
  return cut?.edges.includes(cycle.edges[0]) === true;
}

function linkedCycle({ graph, cycle }: PlacedCycle, { server }: Context, { bold, link }: Writer): string {
  const names = shortNames(graph, verticesOf(graph, cycle).slice(0, MAX_LINKS));
  const links = hopsOf(graph, cycle, MAX_LINKS).map((hop, index) => {
    const { uri: target, range } = server.uris.location(hop);
    return link(names[index], `${target}#L${range.start.line + 1},${range.start.character + 1}`);
  });
  const rest =
    cycle.edges.length > links.length ? [`… ${numeral(cycle.edges.length - links.length)} more …`] : [];
  return `${bold(`${cycleTitle(graph, cycle)}:`)} ${[...links, ...rest, links[0]].join(' → ')}`;
}

function aboutTangle(
  { graph, tangle }: PlacedCycle,
  words: string,
  isCut: boolean,
  command: CommandLinker,
  { bold, text }: Writer,
): string[] {
  const size = `${words}, with ${counted(tangle.edges.length, ...graph.kind.edge)}`;
  const why = graph.kind.label && graph.id !== 'folders' ? command('Why?', 'why') : '';
  return [
    ...(isCut
      ? [
          `${bold('Suggested cut:')} this is one of the fewest ${(graph.grouping ? graph.kind.cause : graph.kind.edge)[0]}s found whose removal dissolves the tangle.${command('Show them all', 'suggestCuts')}`,
        ]
      : []),
    `In a tangle of ${text(size)}, ${girthSoFar(graph, [tangle])}.${why}${why && ' ·'}${command('Show spanner', 'showSpanner')}`,
  ];
}

/** The step that takes this import off its cycles, and then what the import is there for. */
function aboutNames(
  { offers, imports }: FileAdvice,
  { span, on }: Finding,
  command: CommandLinker,
  { bold, text }: Writer,
): string[] {
  const carried = imports.find((each) => each.span.line === span.line && each.span.column === span.column);
  if (!carried || !on) return [];
  const offer = carried.endedBy === undefined ? undefined : offers[carried.endedBy];
  // An edge to a parent package carries nothing, whatever its import does.
  const isDirect = on.graph.names[on.graph.edges.to[on.cycle.edges[0]]] === carried.target;
  const names = isDirect ? carried.names : [];
  const [label, meaning] = STANDINGS[carried.standing];
  return [
    ...(offer
      ? [
          `${bold('To end this cycle:')} ${text(offer.title)}.${command('Preview', 'untangle', { title: offer.title })}`,
        ]
      : []),
    `${bold(label)} it carries ${text(listed(names, MAX_NAMES)) || 'no value'}, and ${meaning}.${!offer && offers.length > 0 ? command('Untangle', 'untangle') : ''}`,
  ];
}

/** Writes a link to one of the extension's commands, for a client that has them. */
type CommandLinker = (label: string, name: string, more?: object) => string;

const commandLinker =
  (target: object, { options }: Context, writer: Writer): CommandLinker =>
  (label, name, more) =>
    options.hasCommands && writer === WRITERS.markdown
      ? ` ${writer.link(label, `command:roundtrip.${name}?${encodeURIComponent(JSON.stringify([{ ...target, ...more }]))}`)}`
      : '';
