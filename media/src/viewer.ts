import type {
  CutView,
  ExportFormat,
  SpannerQuery,
  SpannerView,
  ToViewer,
} from '../../server/src/protocol/spanner';
import type { PlanView } from '../../server/src/protocol/untangle';
import type { Background } from './background';
import { onThemeChange } from './canvas/theme';
import type { Host } from './host';
import { homeKey } from './layout/arrange';
import type { Point } from './layout/geometry';
import { present } from './model/presentation';
import { vertexId, type Item } from './model/scene';
import { Tangle } from './model/tangle';
import { Screen, type ScreenListener } from './screen';
import { untouched, type ViewerState } from './state';

const SAVE_PAUSE = 150;

/** Holds the state, changes it as the user acts, and has the screen follow it and the host's latest view. */
export class Viewer implements ScreenListener {
  readonly openVertex?: (vertex: number) => void;
  readonly takeStep?: (title: string) => void;
  readonly openLine?: (file: string, line: number) => void;
  private readonly screen: Screen;
  private readonly state: ViewerState;
  private view?: SpannerView;
  private tangle?: Tangle;
  private cut?: CutView;
  private plan?: PlanView;
  /** The names in the tangle that the state belongs to. */
  private members: readonly string[];
  /** The edges of a clicked line, while the side panel lists them. */
  private bundle?: readonly number[];
  private saving?: number;

  constructor(
    private readonly host: Host,
    background: Background,
  ) {
    this.state = host.load() ?? { ...untouched(), showDropped: false };
    this.members = this.state.query?.near ?? [];
    if (host.hasEditor) {
      this.openVertex = (vertex) => host.send({ type: 'open', target: { from: this.nameOf(vertex) } });
      this.openLine = (from, line) => host.send({ type: 'open', target: { from, line } });
      this.takeStep = (title) => host.send({ type: 'take', title });
    }
    this.screen = new Screen(this, background);
    onThemeChange(() => {
      this.screen.readTheme();
      this.change({});
    });
    host.listen((message) => this.receive(message));
    host.send({ type: 'ready' });
  }

  ask(change: Partial<SpannerQuery>): void {
    this.state.query = { near: [], stretch: 3, ...this.state.query, ...change };
    this.host.send({ type: 'query', query: this.state.query });
  }

  /** `reveal` is the id of an item to bring into view afterwards. */
  change(change: Partial<ViewerState>, reveal?: string): void {
    Object.assign(this.state, change);
    const { view, tangle, state, screen } = this;
    if (!view) return;
    if (!tangle) screen.showNoCycles(view);
    else {
      const presentation = present(tangle, this.cut, state, this.plan, this.bundle);
      screen.draw(view, presentation, state, reveal).catch((error: Error) => screen.showError(error.message));
    }
    this.viewportChanged();
  }

  select(vertex: number, adding: boolean): void {
    const name = this.nameOf(vertex);
    const others = adding ? this.state.selection.filter((other) => other !== name).slice(0, 1) : [];
    this.bundle = undefined;
    this.change({ selection: [...others, name], previewCut: false, previewStep: undefined }, vertexId(name));
  }

  clearSelection(): void {
    this.bundle = undefined;
    this.change({ selection: [] });
  }

  goTo(name: string): void {
    this.state.selection = [name];
    this.ask({ near: [name] });
  }

  centerOn(vertex: number): void {
    this.goTo(this.nameOf(vertex));
  }

  previewCut(previewCut: boolean): void {
    this.change({ previewCut, previewStep: undefined });
  }

  previewStep(previewStep?: string): void {
    this.change({ previewStep, previewCut: false });
  }

  pickItem(item: Item, adding: boolean): void {
    if (item.type === 'vertex') return this.select(item.vertex, adding);
    const others = this.state.open.filter((id) => id !== item.id);
    if (item.type === 'bubble') return this.change({ open: [...others, item.id] }, item.id);
    if (!item.parent) this.screen.camera.fit();
    this.change({ open: others }, item.parent);
  }

  openItem(item: Item): void {
    if (item.type === 'vertex') this.openVertex?.(item.vertex);
  }

  pickEdges(edges: readonly number[]): void {
    if (edges.length === 1 && this.host.hasEditor) return this.pickEdge(edges[0]);
    this.bundle = edges;
    this.change({});
  }

  pickEdge(edge: number): void {
    const { from, to } = this.screen.shown.tangle.view.edges[edge];
    if (this.host.hasEditor)
      this.host.send({ type: 'open', target: { from: this.nameOf(from), to: this.nameOf(to) } });
    else this.select(from, false);
  }

  dragged(item: Item, place: Point): void {
    this.state.homes[this.screen.shown.layoutKey][homeKey(item)] = this.screen.relativeTo(item.parent, place);
    this.change({});
  }

  viewportChanged(): void {
    clearTimeout(this.saving);
    this.saving = window.setTimeout(() => {
      if (this.screen.hasDrawn) this.state.viewport = this.screen.camera.viewport;
      this.host.save(this.state);
    }, SAVE_PAUSE);
  }

  save(format: ExportFormat): void {
    this.host.send({ type: 'export', format, content: this.screen.export(format) });
  }

  private nameOf(vertex: number): string {
    return this.screen.shown.tangle.view.names[vertex];
  }

  private receive(message: ToViewer): void {
    if (message.type === 'loading') this.screen.setBusy({ awaitingView: true });
    else if (message.type === 'error') this.screen.showError(message.message);
    else if (message.type === 'view') this.showView(message.view);
    else {
      if (message.type === 'cut') this.cut = message.cut;
      else this.plan = message.plan;
      this.change({});
    }
  }

  private showView(view: SpannerView): void {
    const tangle = view.tangle && new Tangle(view.tangle, view.graph.subject);
    [this.view, this.tangle, this.bundle] = [view, tangle, undefined];
    // While there is no tangle the state is left alone, in case an undo brings the tangle back.
    if (tangle) {
      const same = this.members.some((name) => tangle.vertexOf.has(name));
      if (!same) Object.assign(this.state, untouched(), { selection: this.state.selection });
      this.members = tangle.view.names;
    }
    this.screen.showControls(view);
    this.change({ query: view.query });
    this.screen.setBusy({ awaitingView: false });
  }
}
