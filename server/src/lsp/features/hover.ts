import { setTimeout as sleep } from 'node:timers/promises';
import type { Hover, MarkupKind, Position } from 'vscode-languageserver';
import { cargoIn } from '../../analysis/declarations/cargo';
import type { Standing } from '../../analysis/declarations/mutual';
import { type Finding, hopsOf, type PlacedCycle } from '../../analysis/findings/findings';
import { girthSoFar } from '../../analysis/findings/girth-wording';
import { tangleWords } from '../../analysis/findings/tangle-wording';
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
import { carriedIn } from '../../refactor/plan/carried';
import { cutOf } from '../cuts';
import { type Context, demandRunning, type Feature } from '../feature';
import { commandTarget } from '../graphs';
import { hoistPlanFor } from '../late-imports';
import { type Planned, planSoon } from '../plans';

const MAX_LINKS = 30;
const MAX_NAMES = 8;
const WAIT_MS = 700;
/** This hover has nothing else to show meanwhile. */
const LATE_IMPORT_WAIT_MS = 3000;
const MAX_EDGES_TO_CUT = 200_000;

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
  const { connection, server, options, capabilities } = context;
  // The client lists the formats that it prefers first.
  const kind =
    capabilities.textDocument?.hover?.contentFormat?.find((each) => each in WRITERS) ?? 'plaintext';
  connection.onHover(async ({ textDocument, position }): Promise<Hover | null> => {
    demandRunning(server);
    // During the first scan there is nothing to show, and the editor's other hovers must not wait.
    if (server.isScanning) return null;
    await server.ready();
    const file = server.uris.path(textDocument.uri) ?? '';
    const finding = server.findingsIn(file).find((each) => each.on && isAt(each, position));
    if (!finding?.on) return lateImportHover(context, file, position, kind);
    const [isCut, planned] = await Promise.all([
      isInCut(finding.on),
      finding.on.graph.id === 'modules' ? planSoon(server, finding.file, WAIT_MS) : undefined,
    ]);
    const writer = WRITERS[kind];
    const command = commandLinker(commandTarget(server, finding, textDocument.uri), context, writer);
    const isSaid =
      options.hasDiagnosticsInHover || server.folderOf(finding.file)?.project.config.problems === 'focused';
    const paragraphs = [
      ...(isSaid ? [] : [linkedCycle(finding.on, context, writer)]),
      ...(planned instanceof Error
        ? [writer.text(planned.message)]
        : planned
          ? aboutNames(planned, finding, command, writer)
          : []),
      ...aboutTangle(finding.on, isCut, command, writer),
    ];
    return {
      range: server.uris.location(finding).range,
      contents: { kind, value: paragraphs.join('\n\n') },
    };
  });
};

/** Why an import is in its function. One that need not be has a hint, which the editor shows by itself. */
async function lateImportHover(
  { server }: Context,
  file: string,
  position: Position,
  kind: MarkupKind,
): Promise<Hover | null> {
  const folder = server.folderOf(file);
  const module = folder?.project.modules.get(file);
  if (!folder || !module || !mayHaveLateImports(folder.project, file)) return null;
  const hovered = linksOf(module).links.find((link) => link.kind === 'lazy' && isAt(link, position));
  const plan =
    hovered &&
    (await Promise.race([
      hoistPlanFor(server, folder, file),
      sleep(LATE_IMPORT_WAIT_MS, undefined, { ref: false }),
    ]));
  const { doubt, cycle } =
    plan?.imports.find(({ late }) => late.links.some((link) => isAt(link, position))) ?? {};
  if (!hovered || !doubt) return null;

  const { bold, link, text } = WRITERS[kind];
  const name = folder.project.modules.shortName;
  const links = cycle?.map((each) => link(name(each), server.uris.uri(each)));
  const value = links
    ? `${bold('Needed in its function.')} At the top, ${text(doubt)}: ${[...links, links[0]].join(' → ')}`
    : `${bold('Review before moving it to the top:')} ${text(doubt)}.`;
  return { range: server.uris.location({ file, span: hovered.span }).range, contents: { kind, value } };
}

/** A hover does not wait long for the cut; the next one finds it ready. */
async function isInCut({ graph, cycle }: PlacedCycle): Promise<boolean> {
  if (graph.edges.from.length > MAX_EDGES_TO_CUT) return false;
  const cut = await Promise.race([
    cutOf(graph).catch(() => undefined),
    sleep(WAIT_MS, undefined, { ref: false }),
  ]);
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
  isCut: boolean,
  command: CommandLinker,
  { bold, text }: Writer,
): string[] {
  const size = `${tangleWords(graph, tangle)}, with ${counted(tangle.edges.length, ...graph.kind.edge)}`;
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
  { plan, offers, folder }: Planned,
  { file, span, on }: Finding,
  command: CommandLinker,
  { bold, text }: Writer,
): string[] {
  const carried = carriedIn(plan).find(
    ({ file: from, link }) =>
      from === file && link.span.line === span.line && link.span.column === span.column,
  );
  if (!carried || !on) return [];
  const needs = plan.start?.needs.inner.filter(({ statement }) => statement?.link === carried.link) ?? [];
  const offer = offers.find(({ after }) => !needs.some((need) => after.isOnCycle(need)));
  const names = cargoIn(on.graph, folder.project.modules)(on.cycle.edges[0])?.written ?? carried.names;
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
