// The top of the side panel: the steps that take files off the tangle's cycles.
import type { OfferView, PlanView } from '../../../server/src/protocol/untangle';
import { button, element, note, section, span } from '../dom';
import { capitalised, count, numeral } from '../words';

export interface PlanListener {
  /** Without a title, the preview ends. */
  previewStep(title?: string): void;
  /** Absent where there is no editor. */
  takeStep?: (title: string) => void;
}

/** The others wait behind the preview, so that the sections below stay in sight. */
const MOST_AT_FIRST = 3;

function lead({ files, mutualFiles, unknownFiles }: PlanView): string {
  const others = files.length - mutualFiles - unknownFiles;
  if (others === files.length) return 'It is all accidental: no declarations need each other across files.';
  const filesAre = (some: number): string => count(some, ['file is', 'files are']);
  return [
    mutualFiles > 0 && `${filesAre(mutualFiles)} mutual: their declarations need each other.`,
    unknownFiles > 0 && `${filesAre(unknownFiles)} unknown: some code could not be followed.`,
    others > 0 && `The other ${others === 1 ? 'is' : `${numeral(others)} are`} accidental.`,
  ]
    .filter((sentence) => sentence)
    .join(' ');
}

export function planSection(
  plan: PlanView,
  shown: OfferView | undefined,
  listener: PlanListener,
): HTMLElement {
  const { offers, remains } = plan;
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
      isShown && doubt !== undefined && note(`${capitalised(doubt)}.`),
      isShown && apply && span('actions', apply),
    );
  });
  const listed = shown ? rows : rows.slice(0, MOST_AT_FIRST);
  const more =
    listed.length < rows.length &&
    button(`${numeral(rows.length - listed.length)} more`, () =>
      listener.previewStep(offers[listed.length].title),
    );
  const end =
    shown &&
    Object.assign(
      button('End preview', () => listener.previewStep()),
      { id: 'end-step' },
    );
  return section(
    'plan',
    ['Untangle', end ?? more],
    note(lead(plan)),
    element('ol', {}, ...listed),
    ...(shown || offers.length === 0 ? remains : []).map((lines) =>
      note(`${offers.length > 0 ? 'After all steps, ' : ''}${(shown ? lines : lines.slice(-1)).join('. ')}.`),
    ),
  );
}
