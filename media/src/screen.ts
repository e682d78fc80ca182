import { formatDot } from '../../server/src/reports/dot';
import { formatMermaid } from '../../server/src/reports/mermaid';
import type { ExportFormat, SpannerView } from '../../server/src/protocol/spanner';
import type { Background } from './background';
import type { Camera } from './canvas/camera';
import { Canvas, type CanvasListener } from './canvas/canvas';
import { itemLooks, linkLooks } from './canvas/elements';
import { enableKeyboard } from './canvas/keyboard';
import { readTheme, type Theme } from './canvas/theme';
import { button, fill, note } from './dom';
import type { Arrangement } from './layout/arrange';
import type { Point } from './layout/geometry';
import type { Presentation } from './model/presentation';
import { vertexId, type Link } from './model/scene';
import { Details, type DetailsListener, type RowSubject } from './panels/details';
import { Frame } from './panels/frame';
import { Header } from './panels/header';
import { legend } from './panels/legend';
import { Search, type SearchListener } from './panels/search';
import { Toolbar, type ToolbarListener } from './panels/toolbar';
import type { ViewerState } from './state';
import { count, WORDS } from './words';

export interface ScreenListener extends CanvasListener, DetailsListener, SearchListener, ToolbarListener {
  save(format: ExportFormat): void;
}

/** The whole page: it shows what it is given, and reports what the user does. */
export class Screen {
  readonly camera: Camera;
  private readonly header = new Header();
  private readonly toolbar: Toolbar;
  private readonly search: Search;
  private readonly frame: Frame;
  private readonly canvas: Canvas;
  private readonly busy = { awaitingView: true, drawing: false };
  private theme!: Theme;
  private drawn?: { presentation: Presentation; arrangement: Arrangement };
  /** Only the latest request to draw is carried out. */
  private turn = 0;

  constructor(
    private readonly listener: ScreenListener,
    private readonly background: Background,
  ) {
    this.toolbar = new Toolbar(listener);
    this.search = new Search(listener);
    this.frame = new Frame(this.header.root, this.toolbar.root, this.search.root, {
      zoomBy: (ratio) => this.camera.zoomBy(ratio),
      fit: () => this.camera.fit(),
      save: (format) => listener.save(format),
    });
    this.canvas = new Canvas(this.frame.stage, listener, (link) => this.describe(link));
    this.camera = this.canvas.camera;
    enableKeyboard(this.canvas, listener, (text) => this.frame.announce(text));
    addEventListener('keydown', (event) => this.onKey(event));
    this.readTheme();
    this.setBusy({});
    this.frame.showMessage('loading', 'Finding the tangle…');
  }

  get hasDrawn(): boolean {
    return this.drawn !== undefined;
  }

  /** What the user's actions refer to. It can be one view behind the latest. */
  get shown(): Presentation {
    return this.drawn!.presentation;
  }

  /** A point of the drawing, as seen from inside an open group. */
  relativeTo(box: string | undefined, { x, y }: Point): Point {
    const origin = this.drawn?.arrangement.origins.get(box ?? '') ?? { x: 0, y: 0 };
    return { x: x - origin.x, y: y - origin.y };
  }

  readTheme(): void {
    this.canvas.setTheme((this.theme = readTheme()));
  }

  setBusy(change: Partial<Screen['busy']>): void {
    const { awaitingView, drawing } = Object.assign(this.busy, change);
    this.frame.busy = awaitingView || drawing;
  }

  showControls(view: SpannerView): void {
    this.toolbar.showView(view);
  }

  showError(reason: string): void {
    this.turn++;
    this.setBusy({ awaitingView: false, drawing: false });
    const retry = button('Try again', () => this.listener.ask({}));
    this.frame.showMessage('error', 'The spanner could not be drawn', reason, retry);
  }

  showNoCycles(view: SpannerView): void {
    const { kinds, edge } = WORDS[view.graph.subject];
    const uncounted = (['lazy', 'type'] as const).flatMap((kind) =>
      view.include.includes(kind) ? [] : (kinds[kind]?.[0] ?? []),
    );
    const hint = `This leaves out ${uncounted.join(' and ')} ${edge[1]}, which can be switched on above.`;
    this.turn++;
    this.setBusy({ drawing: false });
    this.header.show(view);
    const others = view.tangleCount > 0;
    this.frame.showMessage(
      'empty',
      others ? 'No cycle passes through here' : 'No cycles found',
      others ? `The graph has ${count(view.tangleCount, ['tangle', 'tangles'])} elsewhere.` : view.summary,
      uncounted.length > 0 && note(hint),
      others && button('Show the largest', () => this.listener.ask({ near: [] })),
    );
  }

  /** Records in `state` where things were put. `reveal` is the id of an item to bring into view. */
  async draw(
    view: SpannerView,
    presentation: Presentation,
    state: ViewerState,
    reveal?: string,
  ): Promise<void> {
    const turn = ++this.turn;
    const { theme, canvas, camera, frame } = this;
    const { tangle, scene, selection, groups, layoutKey, removed } = presentation;
    this.setBusy({ drawing: true });
    // The text comes first: it decides how much room is left for the drawing.
    this.header.show(view, presentation);
    this.toolbar.showOptions(presentation, state.showDropped);
    fill(frame.legend, ...legend(scene, groups, presentation.routeNames, tangle.words, theme));

    const nodes = itemLooks(scene, selection, tangle.words, theme);
    const arrangement = await this.background.run('arrange', {
      figures: nodes.map(({ figure }) => figure),
      lines: scene.links.map(({ source, target, chord, route }) => ({
        source,
        target,
        chord,
        highlighted: route !== undefined,
      })),
      structure: presentation.structure,
      room: camera.room,
      homes: state.homes[layoutKey] ?? {},
    });
    if (turn !== this.turn) return;

    const before = this.drawn?.presentation;
    this.drawn = { presentation, arrangement };
    state.homes[layoutKey] = arrangement.homes;
    canvas.draw(scene, nodes, linkLooks(scene, arrangement.bends, selection.length > 0, theme), arrangement);
    if (!before && state.viewport) camera.restore(state.viewport);
    else if (arrangement.fresh || before?.layoutKey !== layoutKey) camera.fit(false);
    else camera.keepUp();
    if (reveal) canvas.reveal(reveal);

    const subject = JSON.stringify([
      state.selection,
      presentation.bundle?.[0],
      removed?.size,
      presentation.step !== undefined,
    ]);
    frame.showDetails(subject, new Details(presentation, this.listener, (at) => this.point(at)).content());
    this.search.show(tangle);
    frame.showDrawing();
    this.setBusy({ drawing: false });
    this.listener.viewportChanged();
  }

  export(format: ExportFormat): string {
    if (format === 'png') return this.canvas.png(this.theme.background);
    const { tangle, kept } = this.shown;
    return (format === 'dot' ? formatDot : formatMermaid)(tangle.drawing(kept));
  }

  private point(at?: RowSubject): void {
    const { tangle, scene } = this.shown;
    if (at && 'vertex' in at) this.canvas.spotlight(vertexId(tangle.view.names[at.vertex]));
    else this.canvas.spotlight(at && scene.links.find(({ edges }) => edges.includes(at.edge))?.id);
  }

  private describe({ edges }: Link): string {
    const { view, words, labels } = this.shown.tangle;
    if (edges.length > 1) return `${count(edges.length, words.edge)}\nClick to list them`;
    const { from, to, line } = view.edges[edges[0]];
    return `${labels[from]} → ${labels[to]}\nLine ${line}`;
  }

  private onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || !this.drawn) return;
    const typing = event.target === this.search.input;
    if (event.key === 'Escape') this.listener.clearSelection();
    else if ((event.key === '/' && !typing) || (event.key === 'f' && (event.ctrlKey || event.metaKey))) {
      event.preventDefault();
      this.search.input.focus();
    }
  }
}
