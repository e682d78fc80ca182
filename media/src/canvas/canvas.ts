import cytoscape, {
  type Core,
  type EventObject,
  type NodeSingular,
  type SingularElementReturnValue,
} from 'cytoscape';
import { element } from '../dom';
import type { Arrangement } from '../layout/arrange';
import type { Point } from '../layout/geometry';
import type { Item, Link, Scene } from '../model/scene';
import { numeral } from '../words';
import { Camera } from './camera';
import type { ItemLook, Look } from './elements';
import { canvasStyle } from './style';
import type { Theme } from './theme';

export interface CanvasListener {
  /** `adding` when a modifier key is held. */
  pickItem(item: Item, adding: boolean): void;
  openItem(item: Item): void;
  pickEdges(edges: readonly number[]): void;
  clearSelection(): void;
  /** `place` is the new centre of the item's figure. */
  dragged(item: Item, place: Point): void;
  viewportChanged(): void;
}

/** The drawing. Cytoscape paints it and handles the pointer; positions come from outside. */
export class Canvas {
  readonly cy: Core;
  readonly camera: Camera;
  private readonly tooltip = element('div', { className: 'tooltip', hidden: true });
  private items = new Map<string, Item>();
  private links = new Map<string, Link>();
  private readonly lifts = new Map<string, number>();

  constructor(
    container: HTMLElement,
    listener: CanvasListener,
    private readonly describe: (link: Link) => string,
  ) {
    this.cy = cytoscape({
      container,

      // Cytoscape scales cached pictures of the labels, which blurs them at one pixel per point.
      pixelRatio: Math.max(1.5, devicePixelRatio),
      minZoom: 0.1,
      maxZoom: 3,
      boxSelectionEnabled: false,
      autounselectify: true,
    });
    this.camera = new Camera(this.cy);
    container.after(this.tooltip);
    container.addEventListener('mouseleave', () => this.spotlight());
    const targetOf = (event: EventObject): SingularElementReturnValue =>
      event.target as SingularElementReturnValue;
    const itemOf = (event: EventObject): Item => this.items.get(targetOf(event).id())!;
    // Events on a node also reach the boxes around it; listening on the core hears each once.
    this.cy
      .on('tap', (event) => {
        const { shiftKey, ctrlKey, metaKey } = event.originalEvent;
        if (event.target === this.cy) listener.clearSelection();
        else if (targetOf(event).isNode()) listener.pickItem(itemOf(event), shiftKey || ctrlKey || metaKey);
        else listener.pickEdges(this.links.get(targetOf(event).id())!.edges);
      })
      .on('dbltap', 'node.vertex', (event) => listener.openItem(itemOf(event)))
      .on('dragfree', 'node', (event) => {
        const [item, { x, y }] = [itemOf(event), targetOf(event).position()];
        if (item.type !== 'box') listener.dragged(item, { x, y: y + this.lifts.get(item.id)! });
      })
      .on('mouseover', 'node, edge', (event) => this.spotlight(targetOf(event).id(), event.renderedPosition))
      .on('mouseout grab', 'node, edge', () => this.spotlight())
      .on('viewport', () => listener.viewportChanged());
  }

  itemAt(node: NodeSingular): Item {
    return this.items.get(node.id())!;
  }

  setTheme(theme: Theme): void {
    this.cy.style(canvasStyle(theme));
  }

  /** Changes the drawing in place, so that what stays does not flicker. */
  draw(
    scene: Scene,
    nodes: readonly ItemLook[],
    edges: readonly Look[],
    { places, bands = [] }: Arrangement,
  ): void {
    const { cy } = this;
    this.spotlight();
    this.items = new Map(scene.items.map((item) => [item.id, item]));
    this.links = new Map(scene.links.map((link) => [link.id, link]));
    const restyle = ({ id, data, classes }: Look, ends: object): SingularElementReturnValue => {
      const existing = cy.getElementById(id);
      if (existing.empty()) return cy.add({ data: { id, ...ends, ...data }, classes });
      return existing
        .data(data)
        .classes([...classes, ...(existing.hasClass('cursor') ? ['cursor'] : [])]) as never;
    };
    cy.batch(() => {
      cy.remove(cy.edges().filter((edge) => !this.links.has(edge.id())));
      cy.remove(
        cy.nodes().filter((node) => {
          const item = this.items.get(node.id());
          return !item || item.parent !== node.data('parent') || !node.hasClass(item.type);
        }),
      );
      for (const look of nodes) {
        const [node, place] = [restyle(look, { parent: look.figure.parent }), places.get(look.id)];
        // Captions face out of the ring, away from the lines.
        const upper = !scene.flow && !look.figure.parent && place !== undefined && place.y < 0;
        const lift = upper ? -look.lift : look.lift;
        this.lifts.set(look.id, lift);
        if (place) node.toggleClass('upper', upper).position({ x: place.x, y: place.y - lift });
        // What stands in a layer belongs there.
        if (place && !scene.flow) node.unpanify().grabify();
        else node.ungrabify().panify();
      }
      bands.forEach(({ x, y, width, height }, layer) => {
        const down = scene.flow?.[layer];
        const data = { width, height, wash: layer % 2 ? 0 : 0.04, label: down ? `${numeral(down)} ↓` : '' };
        cy.add({ data, position: { x, y }, classes: 'layer', grabbable: false });
      });
      scene.links.forEach(({ source, target }, index) => restyle(edges[index], { source, target }));
    });
  }

  reveal(id: string): void {
    const node = this.cy.getElementById(id);
    if (node.nonempty()) this.camera.reveal(node.boundingBox());
  }

  /** Fades all but an item or link and what it touches; with no id, nothing. At a `pointer` it also explains itself. */
  spotlight(id = '', pointer?: Point): void {
    const { cy, tooltip } = this;
    const [subject, item, link] = [cy.getElementById(id), this.items.get(id), this.links.get(id)];
    cy.batch(() => {
      cy.elements('.faded, .lit').removeClass('faded lit');
      if (link) subject.addClass('lit');
      if (!item || item.type === 'box') return;
      const near = subject.closedNeighborhood();
      near.edges().addClass('lit');
      cy.elements().not(near).not('.box, .layer').addClass('faded');
    });
    cy.container()!.classList.toggle('pointing', subject.nonempty());
    tooltip.hidden = !pointer || subject.empty();
    if (!pointer || subject.empty()) return;
    const hints = { vertex: '', bubble: '\nClick to expand', box: '\nClick to collapse' };
    tooltip.textContent = item ? item.title + hints[item.type] : this.describe(link!);
    const left = Math.max(4, Math.min(pointer.x + 12, cy.width() - tooltip.offsetWidth - 4));
    const top = pointer.y + (pointer.y > cy.height() - 80 ? -tooltip.offsetHeight - 18 : 22);
    tooltip.style.translate = `${left}px ${top}px`;
  }

  /** The whole drawing as base64. */
  png(background: string): string {
    this.spotlight();
    const { w, h } = this.cy.elements().boundingBox();
    // Browsers refuse canvases much larger than this.
    const scale = Math.min(2, 8000 / Math.max(w, h));
    return this.cy.png({ output: 'base64', full: true, scale, bg: background });
  }
}
