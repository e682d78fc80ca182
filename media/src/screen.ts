import { formatDot } from '../../server/src/reports/dot';
import { formatMermaid } from '../../server/src/reports/mermaid';
import type { ExportFormat, SpannerView } from '../../server/src/protocol/spanner';
import type { Background } from './background';
import type { Camera } from './canvas/camera';
import { Canvas, type CanvasListener } from './canvas/canvas';
import { type ItemLook, itemLooks, layeredLinkLooks, linkLooks } from './canvas/elements';
import { enableKeyboard } from './canvas/keyboard';
import { readTheme, type Theme } from './canvas/theme';
import { button, fill, note } from './dom';
import type { Arrangement, Homes } from './layout/arrange';
import type { Point } from './layout/geometry';
import { Matrix, type MatrixListener } from './matrix/matrix';
import type { Presentation } from './model/presentation';
import { vertexId } from './model/scene';
import { Details, type DetailsListener, type RowSubject } from './panels/details';
import { Frame } from './panels/frame';
import { Header } from './panels/header';
import { legend } from './panels/legend';
import { Search, type SearchListener } from './panels/search';
import { Toolbar, type ToolbarListener } from './panels/toolbar';
import type { ViewerState } from './state';
import { count, WORDS } from './words';

export interface ScreenListener
  extends CanvasListener, MatrixListener, DetailsListener, SearchListener, ToolbarListener {
  save(format: ExportFormat): void;
}

const chosenIn = ({ selection, tangle }: Presentation): string[] =>
  selection.map((vertex) => vertexId(tangle.view.names[vertex]));

/** The whole page: it shows what it is given, and reports what the user does. */
export class Screen {
  readonly camera: Camera;
  private readonly header = new Header();
  private readonly toolbar: Toolbar;
  private readonly search: Search;
  private readonly frame: Frame;
  private readonly canvas: Canvas;
  private readonly matrix: Matrix;
  private readonly busy = { awaitingView: true, drawing: false };
  private theme!: Theme;
  private drawn?: { presentation: Presentation; arrangement?: Arrangement };
  /** Only the latest request to draw is carried out. */
  private turn = 0;
  private arranging: Promise<unknown> = Promise.resolve();
  /** Whether a layout from nothing has been made since the last drawing. */
  private isFresh = false;

  constructor(
    private readonly listener: ScreenListener,
    private readonly background: Background,
  ) {
    this.toolbar = new Toolbar(listener);
    this.search = new Search(listener);
    this.matrix = new Matrix(
      listener,
      (edges) => this.describe(edges),
      (text) => this.frame.announce(text),
    );
    const zoomed = (): Camera | Matrix => (this.showsMatrix ? this.matrix : this.camera);
    this.frame = new Frame(this.header.root, this.toolbar.root, this.search.root, this.matrix.root, {
      zoomBy: (ratio) => zoomed().zoomBy(ratio),
      fit: () => zoomed().fit(),
      save: (format) => listener.save(format),
    });
    this.canvas = new Canvas(this.frame.stage, listener, ({ edges }) => this.describe(edges));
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
    const origin = this.drawn?.arrangement?.origins.get(box ?? '') ?? { x: 0, y: 0 };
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
    const { tangle, scene, selection, picture, layoutKey, removed } = presentation;
    this.setBusy({ drawing: true });
    // The text comes first: it decides how much room is left for the drawing.
    this.header.show(view, presentation);
    this.toolbar.showOptions(presentation, state);
    fill(frame.legend, ...legend(presentation, theme));
    this.matrix.root.hidden = picture !== 'matrix';
    frame.stage.hidden = picture === 'matrix';

    if (picture === 'matrix') {
      this.drawn = { presentation };
      this.matrix.show(presentation, theme);
      if (reveal && selection.length > 0) this.matrix.reveal(selection[selection.length - 1]);
    } else {
      const nodes = itemLooks(scene, selection, tangle.words, theme);
      const { homes } = state;
      // One at a time, so that each starts from the homes of the last, and those overtaken meanwhile cost nothing.
      const arranging = this.arranging.then(async () => {
        // When the view is opened again, its plan and cut are right behind it.
        await new Promise((resolve) => setTimeout(resolve));
        const made =
          turn === this.turn ? await this.arrange(presentation, nodes, homes[layoutKey]) : undefined;
        if (made) homes[layoutKey] = made.homes;
        this.isFresh ||= made?.fresh === true;
        return made;
      });
      this.arranging = arranging.catch(() => undefined);
      const arrangement = await arranging;
      if (!arrangement || turn !== this.turn) return;
      const before = this.drawn;
      this.drawn = { presentation, arrangement };
      const lines = presentation.layers
        ? layeredLinkLooks(scene, arrangement, state.showCrowded === true, chosenIn(presentation), theme)
        : linkLooks(scene, arrangement.bends, selection.length > 0, theme);
      canvas.draw(scene, nodes, lines, arrangement);
      if (!before && state.viewport) camera.restore(state.viewport);
      else if (this.isFresh || !before?.arrangement || before.presentation.layoutKey !== layoutKey)
        camera.fit(false);
      else camera.keepUp();
      this.isFresh = false;
      if (reveal) canvas.reveal(reveal);
    }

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
    if (format === 'png')
      return this.showsMatrix ? this.matrix.png() : this.canvas.png(this.theme.background);
    const { tangle, kept } = this.shown;
    return (format === 'dot' ? formatDot : formatMermaid)(tangle.drawing(kept));
  }

  private get showsMatrix(): boolean {
    return this.drawn?.presentation.picture === 'matrix';
  }

  private arrange(
    presentation: Presentation,
    nodes: readonly ItemLook[],
    homes: Homes = {},
  ): Promise<Arrangement> {
    const { scene, layers, structure } = presentation;
    const chosen = chosenIn(presentation);
    return this.background.run(layers ? 'arrangeRows' : 'arrange', {
      figures: nodes.map(({ figure }) => figure),
      lines: scene.links.map(({ source, target, chord, route, cut, imports }) => ({
        source,
        target,
        chord,
        highlighted: route !== undefined,
        count: cut && imports > 1 ? imports : undefined,
        strong: cut || route !== undefined || chosen.includes(source) || chosen.includes(target),
      })),
      structure,
      room: this.camera.room,
      homes,
    });
  }

  private point(at?: RowSubject): void {
    const { tangle, scene } = this.shown;
    if (this.showsMatrix) {
      const { from, to } =
        at && 'edge' in at ? tangle.view.edges[at.edge] : { from: at?.vertex, to: at?.vertex };
      this.matrix.point(from, to);
    } else if (at && 'vertex' in at) this.canvas.spotlight(vertexId(tangle.view.names[at.vertex]));
    else this.canvas.spotlight(at && scene.links.find(({ edges }) => edges.includes(at.edge))?.id);
  }

  private describe(edges: readonly number[]): string {
    const { view, words, labels } = this.shown.tangle;
    if (edges.length > 1) return `${count(edges.length, words.edge)}\nClick to list them`;
    const { from, to, line, imports } = view.edges[edges[0]];
    return `${labels[from]} → ${labels[to]}\n${imports && words.cause ? count(imports, words.cause) : `Line ${line}`}`;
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
