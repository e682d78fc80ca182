import {
  atStretch,
  type Curve,
  type CutView,
  type ExportFormat,
  type SpannerQuery,
  type SpannerView,
  type Stretch,
  type Thinning,
  type ToViewer,
  USUAL_STRETCH,
} from '../../server/src/protocol/spanner';
import type { PlanView } from '../../server/src/protocol/untangle';
import type { Background } from './background';
import { onThemeChange } from './canvas/theme';
import type { Host } from './host';
import type { Point } from './layout/geometry';
import { present } from './model/presentation';
import { Tangle } from './model/tangle';
import { Screen, type ScreenListener } from './screen';
import type { Reveal } from './stage';
import { untouched, type ViewerState } from './state';

const SAVE_PAUSE = 150;
/** Where each stop has to be computed, dragging across several asks only for the one it rests on. */
const SLIDER_PAUSE = 120;

/** Holds the state, changes it as the user acts, and has the screen follow it and the host's latest view. */
export class Viewer implements ScreenListener {
  readonly openVertex?: (vertex: number) => void;
  readonly takeStep?: (title: string) => void;
  readonly openLine?: (file: string, line: number) => void;
  readonly openSite?: (edge: number, site: number) => void;
  private readonly screen: Screen;
  private readonly state: ViewerState;
  private view?: SpannerView;
  private tangle?: Tangle;
  private curve?: Curve;
  private cut?: CutView;
  private plan?: PlanView;
  /** The names in the tangle that the state belongs to. */
  private members: readonly string[];
  /** The edges of a clicked line, while the side panel lists them. */
  private bundle?: readonly number[];
  /** What the next drawing brings into view. */
  private reveal?: Reveal;
  private saving?: number;
  private sliding?: number;

  constructor(
    private readonly host: Host,
    background: Background,
  ) {
    this.state = host.load() ?? { ...untouched(), showDropped: false };
    this.members = this.state.query?.near ?? [];
    if (host.hasEditor) {
      this.openVertex = (vertex) => host.send({ type: 'open', target: { from: this.nameOf(vertex) } });
      this.openLine = (from, line) => host.send({ type: 'open', target: { from, line } });
      this.openSite = (edge, site) => host.send({ type: 'open', target: { ...this.endsOf(edge), site } });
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
    this.state.query = { near: [], stretch: USUAL_STRETCH, ...this.state.query, ...change };
    this.host.send({ type: 'query', query: this.state.query });
  }

  slide(stretch: Stretch): void {
    clearTimeout(this.sliding);
    const { view, state } = this;
    const known = view && atStretch(view, this.curve, stretch);
    if (known && !this.screen.isAwaitingView) {
      this.sliding = undefined;
      this.showView(known);
      return this.host.send({ type: 'slid', query: known.query });
    }
    state.query &&= { ...state.query, stretch };
    this.sliding = window.setTimeout(() => {
      this.sliding = undefined;
      this.ask({ stretch });
    }, SLIDER_PAUSE);
  }

  change(change: Partial<ViewerState>): void {
    Object.assign(this.state, change);
    if (this.view) this.draw(this.view).catch((error: Error) => this.screen.showError(error.message));
    this.viewportChanged();
  }

  select(vertex: number, adding: boolean): void {
    this.selectName(this.nameOf(vertex), adding);
  }

  clearSelection(): void {
    this.bundle = undefined;
    this.change({ selection: [] });
  }

  back(): void {
    if (this.bundle) this.list(undefined);
    else if (this.screen.isPreviewing) this.previewStep();
    else this.clearSelection();
  }

  search(text: string): void {
    this.host.send({ type: 'search', text });
  }

  goTo(name: string, adding: boolean): void {
    if (this.tangle?.vertexOf.has(name)) this.selectName(name, adding);
    else this.centerOnName(name);
  }

  centerOn(vertex: number): void {
    this.centerOnName(this.nameOf(vertex));
  }

  previewCut(previewCut: boolean): void {
    this.change({ previewCut, previewStep: undefined });
  }

  previewStep(previewStep?: string): void {
    this.change({ previewStep, previewCut: false });
  }

  toggleGroup(id: string): void {
    const { open } = this.state;
    this.reveal = { group: id };
    this.change({ open: open.includes(id) ? open.filter((other) => other !== id) : [...open, id] });
  }

  pickEdges(edges: readonly number[]): void {
    if (edges.length === 1 && this.host.hasEditor) this.pickEdge(edges[0]);
    else this.list(edges);
  }

  pickEdge(edge: number): void {
    const { from, sites = [] } = this.screen.shown.tangle.view.edges[edge];
    if (sites.length > (this.host.hasEditor ? 1 : 0)) this.list([edge]);
    else if (this.host.hasEditor) this.host.send({ type: 'open', target: this.endsOf(edge) });
    else this.select(from, false);
  }

  dragged(id: string, place: Point): void {
    this.state.homes[this.screen.shown.layoutKey][id] = place;
    this.change({});
  }

  viewportChanged(): void {
    clearTimeout(this.saving);
    this.saving = window.setTimeout(() => {
      if (this.screen.hasDrawn) this.state.viewport = this.screen.viewport;
      this.host.save(this.state);
    }, SAVE_PAUSE);
  }

  save(format: ExportFormat): void {
    this.host.send({ type: 'export', format, content: this.screen.export(format) });
  }

  private nameOf(vertex: number): string {
    return this.screen.shown.tangle.view.names[vertex];
  }

  private endsOf(edge: number): { from: string; to: string } {
    const { from, to } = this.screen.shown.tangle.view.edges[edge];
    return { from: this.nameOf(from), to: this.nameOf(to) };
  }

  private list(edges: readonly number[] | undefined): void {
    this.bundle = edges;
    this.change({});
  }

  private selectName(name: string, adding: boolean): void {
    const others = adding ? this.state.selection.filter((other) => other !== name).slice(0, 1) : [];
    [this.bundle, this.reveal] = [undefined, 'selection'];
    this.change({ selection: [...others, name], previewCut: false, previewStep: undefined });
  }

  private centerOnName(name: string): void {
    this.state.selection = [name];
    this.reveal = 'selection';
    this.ask({ near: [name] });
  }

  private async draw(view: SpannerView): Promise<void> {
    const { tangle, state, screen, reveal } = this;
    if (!tangle) return screen.showNoTangle(view);
    const presentation = present(tangle, this.cut, state, this.plan, this.bundle);
    if (!presentation) return screen.awaitCut();
    const isDrawn = await screen.draw(view, presentation, state, this.knownStops(), reveal);
    // A drawing that was overtaken, or is of the tangle before a search, leaves it to the next.
    if (isDrawn && (reveal !== 'selection' || presentation.selection.length > 0)) this.reveal = undefined;
  }

  private knownStops(): readonly Thinning[] {
    return this.curve?.shape === this.tangle?.view.shape ? (this.curve?.stops ?? []) : [];
  }

  /** A large tangle's curve has only the stops that have been visited. */
  private learn({ shape, stops }: Curve): void {
    const before = this.curve?.shape === shape ? this.curve.stops : [];
    const isNew = ({ asked }: Thinning): boolean => stops.some((stop) => stop.asked === asked);
    this.curve = { shape, stops: [...before.filter((stop) => !isNew(stop)), ...stops] };
  }

  private receive(message: ToViewer): void {
    if (message.type === 'loading') this.screen.setBusy({ awaitingView: true });
    else if (message.type === 'error') this.screen.showError(message.message);
    else if (message.type === 'matches') this.screen.search.showMatches(message.matches);
    else if (message.type === 'view') this.showView(message.view);
    else {
      if (message.type === 'cut') this.cut = message.cut;
      else if (message.type === 'curve') this.learn(message.curve);
      else this.plan = message.plan;
      this.change({});
    }
  }

  private showView(view: SpannerView): void {
    const tangle = view.tangle && new Tangle(view.tangle, view.graph.subject);
    if (tangle?.view.shape !== this.tangle?.view.shape) this.bundle = undefined;
    [this.view, this.tangle] = [view, tangle];
    // While there is no tangle the state is left alone, in case an undo brings the tangle back.
    if (tangle) {
      const { names, shape, spanner } = tangle.view;
      const same = this.members.some((name) => tangle.vertexOf.has(name));
      if (!same) Object.assign(this.state, untouched(), { selection: this.state.selection });
      this.members = names;
      if (spanner.asked === view.query.stretch) this.learn({ shape, stops: [spanner] });
    }
    // The slider may have moved on since this was asked for.
    const stretch = this.sliding === undefined ? view.query.stretch : this.state.query?.stretch;
    this.screen.showControls(view);
    this.change({ query: { ...view.query, stretch: stretch ?? view.query.stretch } });
    this.screen.setBusy({ awaitingView: false });
  }
}
