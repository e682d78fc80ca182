import type { ExportFormat } from '../../../server/src/protocol/spanner';
import { button, element, fill, note, span, type Child } from '../dom';
import { ZOOM_STEP } from '../keyboard';
import { isBesideCode } from '../surface';

/** What stands in for a drawing. `empty` is good news, and `lost` is neither good nor bad. */
export interface Message {
  readonly state: 'loading' | 'empty' | 'lost' | 'error';
  readonly title: string;
  readonly text?: string;
  readonly more?: readonly Child[];
}

export interface FrameListener {
  zoomBy(ratio: number): void;
  fit(): void;
  save(format: ExportFormat): void;
}

const EXPORTS: Record<ExportFormat, string> = { png: 'PNG', dot: 'DOT', mermaid: 'Mermaid' };

/** The page's regions, and the messages that stand in for a drawing. */
export class Frame {
  readonly figure = element('figure');
  readonly legend = element('ul', { id: 'legend', ariaLabel: 'Legend' });
  private readonly details = element('div', { id: 'details' });
  private readonly message = element('div', { id: 'message', role: 'status' });
  private readonly announcer = element('div', { className: 'spoken', ariaLive: 'polite' });
  private readonly main: HTMLElement;
  private readonly folder = Object.assign(
    button('Details', () => this.setPanel(!this.isPanelOpen), 'Show or hide the side panel'),
    { id: 'fold' },
  );
  /** Beside code the panel starts folded, and each layout remembers the user's choice. */
  private readonly isOpenWhen = { wide: true, besideCode: false };

  constructor(header: HTMLElement, toolbar: HTMLElement, search: HTMLElement, listener: FrameListener) {
    const named = (label: string, name: string, action: () => void): HTMLElement =>
      Object.assign(button(label, action, name), { ariaLabel: name });
    const zoom = span(
      'actions',
      named('−', 'Zoom out', () => listener.zoomBy(1 / ZOOM_STEP)),
      named('+', 'Zoom in', () => listener.zoomBy(ZOOM_STEP)),
      button('Fit', () => listener.fit(), 'Show everything'),
    );
    const exports = Object.entries(EXPORTS).map(([format, label]) =>
      named(label, `Export as ${label}`, () => listener.save(format as ExportFormat)),
    );
    this.figure.append(element('figcaption', {}, this.legend, zoom));
    this.main = element(
      'main',
      {},
      this.figure,
      element('aside', {}, this.details, span('actions export', 'Export', ...exports)),
      this.message,
    );
    header.append(span('actions', search, this.folder));
    document.body.append(header, toolbar, this.main, this.announcer);
    this.setPanel(this.isPanelOpen);
    addEventListener('resize', () => this.setPanel(this.isPanelOpen));
  }

  private get isPanelOpen(): boolean {
    return this.isOpenWhen[isBesideCode() ? 'besideCode' : 'wide'];
  }

  setPanel(isOpen: boolean): void {
    this.isOpenWhen[isBesideCode() ? 'besideCode' : 'wide'] = isOpen;
    this.folder.ariaExpanded = String(isOpen);
    this.main.classList.toggle('folded', !isOpen);
  }

  set busy(busy: boolean) {
    this.main.ariaBusy = String(busy);
  }

  announce(text: string): void {
    this.announcer.textContent = text;
  }

  showDrawing(): void {
    this.main.dataset.state = 'drawn';
    this.folder.hidden = false;
    fill(this.message);
  }

  showMessage({ state, title, text = '', more = [] }: Message): void {
    this.folder.hidden = true;
    this.main.dataset.state = state;
    fill(this.message, span('emblem'), element('h2', {}, title), note(text), ...more);
  }

  /** Keeps the focus, the scroll position and the unfolded lists while it is about the same `subject`. */
  showDetails(subject: string, content: Child[]): void {
    const { details } = this;
    const same = details.dataset.subject === subject;
    const controls = (): HTMLElement[] => [...details.querySelectorAll<HTMLElement>('button, summary')];
    const focused = document.hasFocus() ? document.activeElement : null;
    const focusIndex = controls().findIndex((control) => control === focused);
    const unfolded = [...details.querySelectorAll('details[open]')].map(({ id }) => id);
    const { scrollTop } = details;

    fill(details, ...content);
    details.dataset.subject = subject;
    for (const list of details.querySelectorAll('details')) list.open = unfolded.includes(list.id);
    details.scrollTop = same ? scrollTop : 0;
    if (focusIndex < 0) return;
    (document.getElementById(focused!.id) ?? controls().at(same ? focusIndex : 0))?.focus({
      preventScroll: true,
    });
  }
}
