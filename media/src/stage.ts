import type { Background } from './background';
import { roomIn, type Viewport } from './canvas/camera';
import { Canvas, type CanvasListener } from './canvas/canvas';
import { type ItemLook, itemLooks, layeredLinkLooks, linkLooks } from './canvas/elements';
import type { Theme } from './canvas/theme';
import type { Arrangement, Homes } from './layout/arrange';
import { Matrix } from './matrix/matrix';
import type { Presentation } from './model/presentation';
import { type Link, vertexId } from './model/scene';
import { Network } from './network/network';
import type { ViewerState } from './state';
import type { Surface } from './surface';
import { Tooltip } from './tooltip';

export interface Drawn {
  readonly presentation: Presentation;
  /** Those in sight. */
  readonly lines: readonly Link[];
}

/** What to bring into view after drawing: the vertex selected last, or a group. */
export type Reveal = 'selection' | { readonly group: string };

const chosenIn = ({ selection, tangle }: Presentation): string[] =>
  selection.map((vertex) => vertexId(tangle.view.names[vertex]));

/** Lays a presentation out, and has the right surface paint it. */
export class Stage {
  private readonly surfaces: { diagram: Canvas; network: Network; matrix: Matrix };
  private theme!: Theme;
  private shown?: Presentation;
  /** Only the latest request to draw is carried out. */
  private turn = 0;
  private arranging: Promise<unknown> = Promise.resolve();
  /** Whether a layout from nothing has been made since the last drawing. */
  private isFresh = false;

  constructor(
    figure: HTMLElement,
    listener: CanvasListener,
    private readonly background: Background,
    announce: (text: string) => void,
  ) {
    const tooltip = new Tooltip();
    const describe = (edges: readonly number[]): string => this.shown!.tangle.describe(edges);
    const [network, matrix] = [
      new Network(listener, tooltip, describe, announce),
      new Matrix(listener, describe, announce),
    ];
    figure.prepend(network.root, matrix.root, tooltip.root);
    this.surfaces = { diagram: new Canvas(figure, listener, tooltip, describe, announce), network, matrix };
  }

  get surface(): Surface {
    return this.surfaces[this.shown?.medium ?? 'diagram'];
  }

  get viewport(): Viewport | undefined {
    const { diagram, network } = this.surfaces;
    return this.surface === network ? network.viewport : diagram.camera.viewport;
  }

  setTheme(theme: Theme): void {
    this.surfaces.diagram.setTheme((this.theme = theme));
  }

  /** A drawing that is being laid out will not be shown. */
  abandon(): void {
    this.turn++;
  }

  /** Undefined if another drawing overtook it. */
  async draw(presentation: Presentation, state: ViewerState, reveal?: Reveal): Promise<Drawn | undefined> {
    const turn = ++this.turn;
    const { medium, selection } = presentation;
    const paint = await (medium === 'diagram'
      ? this.layOutDiagram(presentation, state)
      : medium === 'network'
        ? this.layOutNetwork(presentation, state)
        : this.layOutMatrix(presentation));
    if (turn !== this.turn || !paint) return undefined;
    const hadFocus = this.surface.root === document.activeElement;
    for (const [name, { root }] of Object.entries(this.surfaces)) root.hidden = name !== medium;
    const lines = paint();
    [this.shown, this.isFresh] = [presentation, false];
    if (hadFocus) this.surface.root.focus();
    if (typeof reveal === 'object') this.surfaces.diagram.revealItem(reveal.group);
    else if (reveal && selection.length > 0) this.surface.reveal(selection[selection.length - 1]);
    return { presentation, lines };
  }

  private layOutMatrix(presentation: Presentation): Promise<() => readonly Link[]> {
    return Promise.resolve(() => {
      this.surfaces.matrix.show(presentation, this.theme);
      return [];
    });
  }

  private async layOutNetwork(
    presentation: Presentation,
    state: ViewerState,
  ): Promise<(() => readonly Link[]) | undefined> {
    const { tangle, scene, layoutKey } = presentation;
    const ids = scene.items.map(({ id }) => id);
    const made = await this.inTurn(state, layoutKey, (homes) =>
      ids.every((id) => homes[id])
        ? Promise.resolve({ homes, fresh: false })
        : this.background.run('arrangeNetwork', { ids, skeleton: tangle.skeleton(), homes }),
    );
    if (!made) return undefined;
    return () => {
      const { network } = this.surfaces;
      const viewport = this.isSameLayout(presentation) ? network.viewport : this.savedViewport(state);
      network.show(
        presentation,
        ids.map((id) => made.homes[id]),
        this.theme,
        viewport,
      );
      return scene.links;
    };
  }

  private async layOutDiagram(
    presentation: Presentation,
    state: ViewerState,
  ): Promise<(() => readonly Link[]) | undefined> {
    const { scene, selection, layers, layoutKey } = presentation;
    const nodes = itemLooks(scene, selection, this.theme);
    const arrangement = await this.inTurn(state, layoutKey, (homes) =>
      this.arrange(presentation, nodes, homes),
    );
    if (!arrangement) return undefined;
    return () => {
      const { diagram } = this.surfaces;
      const isHidden = (line: number): boolean => arrangement.crowded?.[line] === true && !state.showCrowded;
      const looks = layers
        ? layeredLinkLooks(scene, arrangement, isHidden, chosenIn(presentation), this.theme)
        : linkLooks(scene, arrangement.bends, selection.length > 0);
      diagram.draw(scene, nodes, looks, arrangement);
      const saved = this.savedViewport(state);
      if (saved) diagram.camera.restore(saved);
      else if (this.isSameLayout(presentation)) diagram.camera.keepUp();
      else diagram.camera.settle(false);
      return scene.links.filter((_, line) => !isHidden(line));
    };
  }

  /** For the first drawing after a reload. It means nothing in a layout that has been made anew. */
  private savedViewport({ viewport }: ViewerState): Viewport | undefined {
    return this.shown || this.isFresh ? undefined : viewport;
  }

  private isSameLayout({ medium, layoutKey }: Presentation): boolean {
    return !this.isFresh && this.shown?.medium === medium && this.shown.layoutKey === layoutKey;
  }

  /** One layout at a time, so that each starts from the homes of the last, and those overtaken meanwhile cost nothing. */
  private inTurn<Made extends Pick<Arrangement, 'homes' | 'fresh'>>(
    { homes }: ViewerState,
    key: string,
    layOut: (homes: Homes) => Promise<Made>,
  ): Promise<Made | undefined> {
    const { turn } = this;
    const arranging = this.arranging.then(async () => {
      // When the view is opened again, its plan and cut are right behind it.
      await new Promise((resolve) => setTimeout(resolve));
      if (turn !== this.turn) return undefined;
      const made = await layOut(homes[key] ?? {});
      homes[key] = made.homes;
      this.isFresh ||= made.fresh;
      return made;
    });
    this.arranging = arranging.catch(() => undefined);
    return arranging;
  }

  private arrange(
    presentation: Presentation,
    nodes: readonly ItemLook[],
    homes: Homes,
  ): Promise<Arrangement> {
    const { scene, layers, structure } = presentation;
    const chosen = chosenIn(presentation);
    return this.background.run(layers ? 'arrangeRows' : 'arrange', {
      figures: nodes.map(({ figure }) => figure),
      lines: scene.links.map(({ source, target, route, cut, imports }) => ({
        source,
        target,
        highlighted: route !== undefined,
        count: cut && imports > 1 ? imports : undefined,
        strong: cut || route !== undefined || chosen.includes(source) || chosen.includes(target),
      })),
      structure,
      room: roomIn(this.surface.root),
      homes,
    });
  }
}
