import type { ExportFormat, SpannerView, Thinning } from '../../server/src/protocol/spanner';
import type { Background } from './background';
import type { Viewport } from './canvas/camera';
import type { CanvasListener } from './canvas/canvas';
import { readTheme, type Theme } from './canvas/theme';
import { button, fill } from './dom';
import { exported } from './model/export';
import type { Presentation } from './model/presentation';
import { Details, type DetailsListener } from './panels/details';
import { Frame } from './panels/frame';
import { Header } from './panels/header';
import { legend } from './panels/legend';
import { noTangle } from './panels/no-tangle';
import { Search, type SearchListener } from './panels/search';
import { Toolbar, type ToolbarListener } from './panels/toolbar';
import { type Drawn, type Reveal, Stage } from './stage';
import type { ViewerState } from './state';

export interface ScreenListener extends CanvasListener, DetailsListener, SearchListener, ToolbarListener {
  save(format: ExportFormat): void;
  /** Ends a preview, or else clears the selection. */
  back(): void;
}

/** The whole page: it shows what it is given, and reports what the user does. */
export class Screen {
  readonly search: Search;
  private readonly header: Header;
  private readonly toolbar: Toolbar;
  private readonly frame: Frame;
  private readonly stage: Stage;
  private readonly busy = { awaitingView: true, drawing: false };
  private theme!: Theme;
  private drawn?: Drawn;

  constructor(
    private readonly listener: ScreenListener,
    background: Background,
  ) {
    this.header = new Header(() => listener.back());
    this.toolbar = new Toolbar(listener);
    this.search = new Search(listener, listener.openVertex !== undefined);
    this.frame = new Frame(this.header.root, this.toolbar.root, this.search.root, {
      zoomBy: (ratio) => this.stage.surface.zoomBy(ratio),
      fit: () => this.stage.surface.fit(),
      save: (format) => listener.save(format),
    });
    this.stage = new Stage(this.frame.figure, listener, background, (text) => this.frame.announce(text));
    addEventListener('keydown', (event) => this.onKey(event));
    this.readTheme();
    this.setBusy({});
    this.frame.showMessage({ state: 'loading', title: 'Finding the tangle…' });
  }

  get hasDrawn(): boolean {
    return this.drawn !== undefined;
  }

  /** What the user's actions refer to. It can be one view behind the latest. */
  get shown(): Presentation {
    return this.drawn!.presentation;
  }

  get isAwaitingView(): boolean {
    return this.busy.awaitingView;
  }

  get isPreviewing(): boolean {
    return this.drawn?.presentation.isPreview === true;
  }

  get viewport(): Viewport | undefined {
    return this.stage.viewport;
  }

  readTheme(): void {
    this.stage.setTheme((this.theme = readTheme()));
  }

  setBusy(change: Partial<Screen['busy']>): void {
    const { awaitingView, drawing } = Object.assign(this.busy, change);
    this.frame.busy = awaitingView || drawing;
  }

  showControls(view: SpannerView): void {
    this.toolbar.showView(view);
    this.search.show(view);
  }

  showError(reason: string): void {
    this.stage.abandon();
    this.setBusy({ awaitingView: false, drawing: false });
    const more = [
      button('Try again', () => this.listener.ask({})),
      button('Show the largest tangle', () => this.listener.ask({ graph: undefined, near: [] })),
    ];
    this.frame.showMessage({ state: 'error', title: 'The spanner could not be drawn', text: reason, more });
  }

  showNoTangle(view: SpannerView): void {
    this.stage.abandon();
    this.setBusy({ drawing: false });
    this.header.show(view);
    this.frame.showMessage(noTangle(view, this.listener));
  }

  /** What is on screen stays meanwhile. */
  awaitCut(): void {
    this.stage.abandon();
    this.setBusy({ drawing: true });
    if (!this.drawn) this.frame.showMessage({ state: 'loading', title: 'Finding the cut…' });
  }

  /** Records in `state` where things were put. `known` are the spanners that have been computed. False if it was overtaken. */
  async draw(
    view: SpannerView,
    presentation: Presentation,
    state: ViewerState,
    known: readonly Thinning[],
    reveal?: Reveal,
  ): Promise<boolean> {
    const { frame, stage } = this;
    this.setBusy({ drawing: true });
    // A click that asks for a list must show it.
    if (presentation.bundle && presentation.bundle !== this.drawn?.presentation.bundle) frame.setPanel(true);
    // The text comes first: it decides how much room is left for the drawing.
    this.header.show(view, presentation, this.drawn?.lines);
    this.toolbar.showOptions(presentation, state, known);
    fill(frame.legend, ...legend(presentation, this.theme));
    const drawn = await stage.draw(presentation, state, reveal);
    if (!drawn) return false;
    this.drawn = drawn;
    if (presentation.picture === 'layers') this.header.show(view, presentation, drawn.lines);

    const { bundle, removed, step } = presentation;
    const subject = JSON.stringify([state.selection, bundle, removed?.size, step !== undefined]);
    frame.showDetails(
      subject,
      new Details(presentation, view.hazards, this.listener, (at) => stage.surface.point(at)).content(),
    );
    frame.showDrawing();
    // After a search, the keys go on from what was found.
    if (reveal && document.activeElement === this.search.input) stage.surface.root.focus();
    this.setBusy({ drawing: false });
    this.listener.viewportChanged();
    return true;
  }

  export(format: ExportFormat): string {
    return format === 'png' ? this.stage.surface.png() : exported(format, this.shown, this.drawn!.lines);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    const typing = event.target === this.search.input;
    if (event.key === 'Escape') this.listener.back();
    else if ((event.key === '/' && !typing) || (event.key === 'f' && (event.ctrlKey || event.metaKey))) {
      event.preventDefault();
      this.search.input.focus();
    }
  }
}
