// The top of the side panel: the steps that take files off the tangle's cycles.
import type { FirstCutView, OfferView, PlanView } from '../../../server/src/protocol/untangle';
import { button, type Child, element, note, section, span } from '../dom';
import { count, numeral } from '../words';

export interface PlanListener {
  /** Without a title, the preview ends. */
  previewStep(title?: string): void;
  /** Absent where there is no editor. */
  takeStep?: (title: string) => void;
  openLine?: (file: string, line: number) => void;
}

/** The others are folded away, so that the sections below stay in sight. */
const MOST_AT_FIRST = 3;

function lead({ files, mutualFiles, unknownFiles }: PlanView): string {
  const others = files.length - mutualFiles - unknownFiles;
  if (others === files.length)
    return 'It is all accidental: the cycles come only from where code sits, or how it is imported.';
  const filesAre = (some: number): string => count(some, ['file is', 'files are']);
  return [
    mutualFiles > 0 &&
      `${filesAre(mutualFiles)} mutual: they use each other's code, which no move can change.`,
    unknownFiles > 0 && `${filesAre(unknownFiles)} unknown: some code could not be followed.`,
    others > 0 && `The other ${others === 1 ? 'is' : `${numeral(others)} are`} only pulled in by imports.`,
  ]
    .filter((sentence) => sentence)
    .join(' ');
}

export const firstCutContent = ({ label, payoff, detail }: FirstCutView): Child[] => [
  span('step', label),
  span('onward', payoff),
  detail !== undefined && span('step detail', detail),
];

/** A row that opens a line, where there is an editor. */
export function placeRow(
  file: string,
  line: number | undefined,
  content: Child[],
  { openLine }: PlanListener,
): HTMLElement {
  const opens = openLine !== undefined && line !== undefined;
  const row = element(opens ? 'button' : 'div', { className: 'row', title: file }, ...content);
  if (opens) row.onclick = () => openLine(file, line);
  return element('li', {}, row);
}

export const foldedList = (id: string, rows: readonly HTMLElement[]): HTMLElement =>
  element(
    'details',
    { id },
    element('summary', {}, `${numeral(rows.length)} more`),
    element('ol', {}, ...rows),
  );

/** Each file that a step changes, with the lines. */
function changeList({ changes }: OfferView, listener: PlanListener): HTMLElement {
  const rows = changes.map(({ file, name, lines }) => {
    const where =
      lines.length > 0 ? `${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}` : 'new file';
    return placeRow(file, lines.at(0), [span('step', name), span('step detail', where)], listener);
  });
  return element(
    'details',
    { id: 'changes' },
    element('summary', {}, `It changes ${count(rows.length, ['file', 'files'])}`),
    element('ol', {}, ...rows),
  );
}

export function planSection(
  plan: PlanView,
  shown: OfferView | undefined,
  listener: PlanListener,
): HTMLElement {
  const { offers, remains, nextCuts } = plan;
  const { takeStep } = listener;
  const rows = offers.map((offer) => {
    const { title, payoff, doubt } = offer;
    const isShown = offer === shown;
    const row = element(
      'button',
      { className: 'row', title: 'Preview this step', ariaPressed: String(isShown) },
      span('step', title),
      span('onward', payoff, span('tag', doubt ? 'review' : 'safe')),
    );
    row.onclick = () => listener.previewStep(isShown ? undefined : title);
    const apply =
      takeStep &&
      Object.assign(
        button('Apply…', () => takeStep(title), 'Shows the changes before they are made'),
        { id: 'apply' },
      );
    return element(
      'li',
      {},
      row,
      isShown && doubt !== undefined && note(`Review it: ${doubt}.`),
      isShown && changeList(offer, listener),
      isShown && apply && span('actions', apply),
    );
  });
  const listed = shown ? rows : rows.slice(0, MOST_AT_FIRST);
  const others = rows.slice(listed.length);
  return section(
    'plan',
    ['Untangle'],
    note(lead(plan)),
    element('ol', {}, ...listed),
    others.length > 0 && foldedList('more-steps', others),
    ...(shown || offers.length === 0 ? remains : []).flatMap((lines, index) => [
      shown && index === 0 && note('What remains after all the steps:'),
      note(`${(shown ? lines : lines.slice(-1)).join('. ')}.`),
      // Without a step, the section below says the same.
      shown && nextCuts[index].length > 0 && note('Then remove first:'),
      shown &&
        element(
          'ol',
          {},
          ...nextCuts[index].map((cut) => placeRow(cut.file, cut.line, firstCutContent(cut), listener)),
        ),
    ]),
  );
}
