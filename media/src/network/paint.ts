// Paints a spanner as dots and lines. Each meaning has a form as well as a colour.
import { markerPath } from '../canvas/pictures';
import type { Theme } from '../canvas/theme';
import type { Point, Size } from '../layout/geometry';
import type { Presentation } from '../model/presentation';
import type { VertexItem } from '../model/scene';
import type { Subject } from '../surface';
import { shorten } from '../words';
import { type Label, placeLabels } from './labels';
import { type Pen, type Stroke, strokeLine } from './lines';

const DASHES: Record<string, readonly number[] | undefined> = { lazy: [5, 3], type: [1.5, 2] };
const LONGEST_NAME = 32;
/** A dot with this many lines draws the eye, so it is named even where that hides another. */
const HUB_DEGREE = 12;
const MOST_HUBS = 10;
/** What is left of the rest while something stands out. */
const FADED = 0.3;

/** One presentation at one size and zoom. */
export class Painting {
  /** By vertex. */
  readonly items: readonly VertexItem[];
  /** As they were last painted. */
  labels: readonly Label[] = [];
  /** By vertex: its edges in the skeleton, so that dots and names stay as they are while the stretch moves. */
  private readonly degrees: number[];
  private readonly usualRadius: number;
  /** The lines that never stand out are painted once, since there can be tens of thousands. */
  private backdrop?: OffscreenCanvas;

  constructor(
    readonly presentation: Presentation,
    private readonly theme: Theme,
    /** By vertex, on screen. */
    readonly dots: readonly Point[],
    private readonly pane: Size,
    /** About how many pixels lie between neighbouring dots. */
    private readonly spacing: number,
  ) {
    const { scene, tangle } = presentation;
    const { edges, skeleton } = tangle.view;
    this.items = scene.items.filter((item) => item.type === 'vertex');
    this.degrees = dots.map(() => 0);
    for (const edge of skeleton) for (const end of [edges[edge].from, edges[edge].to]) this.degrees[end]++;
    this.usualRadius = Math.max(1.3, Math.min(4.5, spacing / 8));
  }

  radiusOf(vertex: number): number {
    return this.items[vertex].rank
      ? 8
      : this.usualRadius * Math.min(1.8, Math.max(1, this.degrees[vertex] ** 0.3 / 1.4));
  }

  /** `pen` is scaled by `density`, the pixels for each point. */
  paint(pen: Pen, density: number, pointed?: Subject, cursor?: number): void {
    const { theme, pane, presentation } = this;
    const { selection, routes, tangle, scene } = presentation;
    const { edges } = tangle.view;
    const centre =
      pointed && 'vertex' in pointed
        ? pointed.vertex
        : !pointed && selection.length === 1
          ? selection[0]
          : undefined;
    const lit =
      pointed && 'edge' in pointed
        ? [pointed.edge]
        : scene.links
            .map((link) => link.edges[0])
            .filter((edge) => edges[edge].from === centre || edges[edge].to === centre);
    const endsOf = (some: readonly number[]): number[] =>
      some.flatMap((edge) => [edges[edge].from, edges[edge].to]);
    const standing = new Set([...selection, ...endsOf(routes.flat()), ...endsOf(lit)]);

    pen.setTransform(density, 0, 0, density, 0, 0);
    Object.assign(pen, { globalAlpha: 1, fillStyle: theme.background }).fillRect(
      0,
      0,
      pane.width,
      pane.height,
    );
    pen.globalAlpha = standing.size > 0 ? FADED : 1;
    pen.drawImage((this.backdrop ??= this.paintBackdrop(density)), 0, 0, pane.width, pane.height);
    for (const edge of lit) this.stroke(pen, edge, { colour: theme.foreground, width: 1.1, opacity: 0.65 });
    for (const edge of routes[1] ?? [])
      this.stroke(pen, edge, { colour: theme.compare, width: 2, opacity: 1, aside: 12, dash: [] });
    for (const edge of routes[0] ?? [])
      this.stroke(pen, edge, { colour: theme.cycle, width: 3, opacity: 1, dash: [] });

    const opacityOf = (vertex: number): number =>
      this.items[vertex].staying === 0 || (standing.size > 0 && !standing.has(vertex)) ? FADED : 1;
    const keys = tangle.view.keys.map(({ vertex }) => vertex);
    pen.setLineDash([]);
    for (const vertex of [...this.dots.keys()].filter((each) => !keys.includes(each)).concat(keys))
      this.paintDot(pen, vertex, opacityOf(vertex));
    for (const vertex of selection) this.paintRing(pen, vertex, 3, 2.5, 1);
    if (cursor !== undefined) this.paintRing(pen, cursor, 6, 7, 0.45);

    const pointedAt = pointed && 'edge' in pointed ? endsOf(lit) : centre === undefined ? [] : [centre];
    const important = [
      ...pointedAt,
      ...(cursor === undefined ? [] : [cursor]),
      ...selection,
      ...keys.filter((key) => standing.has(key)),
      ...endsOf(routes.flat()),
      ...keys,
    ];
    const others = (standing.size > 0 ? [...standing] : [...this.dots.keys()]).filter(
      (vertex) => this.items[vertex].staying !== 0,
    );
    others.sort((a, b) => this.degrees[b] - this.degrees[a]);
    this.labels = placeLabels({
      dots: this.dots,
      pane,
      important: [
        ...important,
        ...others.slice(0, MOST_HUBS).filter((vertex) => this.degrees[vertex] >= HUB_DEGREE),
      ],
      others,
      sizeOf: (vertex) => ({
        width: this.withFont(pen, vertex).measureText(this.nameOf(vertex)).width + 6,
        height: 15,
      }),
      radiusOf: (vertex) => this.radiusOf(vertex) + (selection.includes(vertex) ? 4 : 0),
    });
    for (const label of this.labels) this.paintLabel(pen, label, opacityOf(label.vertex));
  }

  private paintBackdrop(density: number): OffscreenCanvas {
    const { theme, pane, dots, presentation } = this;
    const canvas = new OffscreenCanvas(Math.max(1, pane.width * density), Math.max(1, pane.height * density));
    const pen = canvas.getContext('2d')!;
    pen.scale(density, density);
    // It goes by the room, not by the number of lines, or a thinner spanner would not look thinner.
    const usual = theme.highContrast ? 0.8 : Math.max(0.16, Math.min(0.75, this.spacing / 62));
    for (const {
      edges: [edge],
      kept,
    } of presentation.scene.links) {
      const { from, to } = presentation.tangle.view.edges[edge];
      const [a, b] = [dots[from], dots[to]];
      if (
        Math.max(a.x, b.x) < 0 ||
        Math.max(a.y, b.y) < 0 ||
        Math.min(a.x, b.x) > pane.width ||
        Math.min(a.y, b.y) > pane.height
      )
        continue;
      this.stroke(pen, edge, { colour: theme.line, width: 1, opacity: kept ? usual : usual / 4 });
    }
    return canvas;
  }

  private stroke(pen: Pen, edge: number, stroke: Stroke): void {
    const { from, to, kind } = this.presentation.tangle.view.edges[edge];
    strokeLine(pen, this.dots[from], this.dots[to], { dash: DASHES[kind], ...stroke });
  }

  private paintDot(pen: Pen, vertex: number, opacity: number): void {
    const { theme } = this;
    const [{ x, y }, { rank, shade }, radius] = [
      this.dots[vertex],
      this.items[vertex],
      this.radiusOf(vertex),
    ];
    pen.save();
    pen.translate(x, y);
    pen.scale(radius / 4.5, radius / 4.5);
    Object.assign(pen, { globalAlpha: opacity, fillStyle: rank ? theme.foreground : theme.colourOf(shade) });
    pen.fill(markerPath(rank ? 'neutral' : shade));
    pen.restore();
    if (!rank) return;
    Object.assign(pen, {
      globalAlpha: 1,
      fillStyle: theme.background,
      font: `bold 10.5px ${theme.font}`,
      textAlign: 'center',
      textBaseline: 'middle',
    });
    pen.fillText(String(rank), x, y + 0.5);
  }

  private paintRing(pen: Pen, vertex: number, gap: number, lineWidth: number, globalAlpha: number): void {
    const { x, y } = this.dots[vertex];
    Object.assign(pen, { strokeStyle: this.theme.focus, lineWidth, globalAlpha }).beginPath();
    pen.arc(x, y, this.radiusOf(vertex) + gap, 0, 2 * Math.PI);
    pen.stroke();
  }

  private paintLabel(pen: Pen, { vertex, x, y, width, height }: Label, opacity: number): void {
    const { theme } = this;
    Object.assign(pen, { globalAlpha: 0.78, fillStyle: theme.background }).beginPath();
    pen.roundRect(x - width / 2, y - height / 2, width, height, 4);
    pen.fill();
    Object.assign(pen, {
      globalAlpha: Math.max(0.55, opacity),
      fillStyle: theme.foreground,
      textAlign: 'center',
      textBaseline: 'middle',
    });
    this.withFont(pen, vertex).fillText(this.nameOf(vertex), x, y + 0.5);
  }

  private nameOf(vertex: number): string {
    return shorten(this.presentation.tangle.shortLabels[vertex], LONGEST_NAME);
  }

  private withFont(pen: Pen, vertex: number): Pen {
    const isBold = this.items[vertex].rank !== undefined || this.presentation.selection.includes(vertex);
    pen.font = `${isBold ? 'bold 12px' : '11px'} ${this.theme.font}`;
    return pen;
  }
}
