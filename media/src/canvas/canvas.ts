import cytoscape, { type Core, type EventObject, type SingularElementReturnValue } from 'cytoscape';
import { element } from '../dom';
import { Keyboard, KEYBOARD_HELP, type Stop, type Walkable } from '../keyboard';
import type { Arrangement } from '../layout/arrange';
import type { Point } from '../layout/geometry';
import type { Item, Link, Scene } from '../model/scene';
import { MOST_PIXELS, pick, type Subject, type SurfaceListener } from '../surface';
import type { Tooltip } from '../tooltip';
import { numeral } from '../words';
import { Camera } from './camera';
import { uncoverCrosses } from './crosses';
import type { ItemLook, Look } from './elements';
import { canvasStyle } from './style';
import type { Theme } from './theme';

export interface CanvasListener extends SurfaceListener {
  dragged(id: string, place: Point): void;
}

/** A diagram of labelled boxes. Cytoscape paints it and handles the pointer; positions come from outside. */
export class Canvas implements Walkable {
  readonly root = element('div', {
    id: 'canvas',
    tabIndex: 0,
    role: 'application',
    ariaLabel: `Graph. ${KEYBOARD_HELP}`,
  });
  readonly camera: Camera;
  private readonly cy: Core;
  private readonly keyboard: Keyboard;
  private items = new Map<string, Item>();
  private links = new Map<string, Link>();
  private background = '';

  constructor(
    /** Cytoscape needs its container to be on the page. */
    parent: HTMLElement,
    listener: CanvasListener,
    private readonly tooltip: Tooltip,
    private readonly describe: (edges: readonly number[]) => string,
    announce: (text: string) => void,
  ) {
    parent.prepend(this.root);
    this.cy = cytoscape({
      container: this.root,
      // Cytoscape scales cached pictures of the labels, which blurs them at one pixel per point.
      pixelRatio: Math.max(1.5, devicePixelRatio),
      minZoom: 0.1,
      maxZoom: 3,
      boxSelectionEnabled: false,
      autounselectify: true,
    });
    this.camera = new Camera(this.cy);
    this.keyboard = new Keyboard(this, listener, announce);
    this.root.addEventListener('mouseleave', () => this.spotlight());
    const targetOf = (event: EventObject): SingularElementReturnValue =>
      event.target as SingularElementReturnValue;
    const itemOf = (event: EventObject): Item => this.items.get(targetOf(event).id())!;
    // Events on a node also reach the boxes around it; listening on the core hears each once.
    this.cy
      .on('tap', (event) => {
        const { shiftKey, ctrlKey, metaKey } = event.originalEvent;
        if (event.target === this.cy) listener.clearSelection();
        else if (targetOf(event).isNode()) pick(listener, itemOf(event), shiftKey || ctrlKey || metaKey);
        else listener.pickEdges(this.links.get(targetOf(event).id())!.edges);
      })
      .on('dbltap', 'node.vertex', (event) => {
        const item = itemOf(event);
        if (item.type === 'vertex') listener.openVertex?.(item.vertex);
      })
      .on('dragfree', 'node.vertex', (event) =>
        listener.dragged(targetOf(event).id(), { ...targetOf(event).position() }),
      )
      .on('mouseover', 'node, edge', (event) => this.spotlight(targetOf(event).id(), event.renderedPosition))
      .on('mouseout grab', 'node, edge', () => this.spotlight())
      .on('viewport', () => listener.viewportChanged());
  }

  setTheme(theme: Theme): void {
    this.background = theme.background;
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
        if (place) node.position({ x: place.x, y: place.y });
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
    uncoverCrosses(cy);
  }

  zoomBy(ratio: number): void {
    this.camera.zoomBy(ratio);
  }

  fit(): void {
    this.camera.fit();
  }

  point(at?: Subject): void {
    if (at && 'vertex' in at) this.spotlight(this.idOf(at.vertex));
    else this.spotlight(at && [...this.links.values()].find(({ edges }) => edges.includes(at.edge))?.id);
  }

  reveal(vertex: number): void {
    this.revealItem(this.idOf(vertex));
  }

  revealItem(id = ''): void {
    const node = this.cy.getElementById(id);
    if (node.empty()) return;
    this.keyboard.at = id;
    if (this.cy.nodes('.cursor').removeClass('cursor').nonempty()) node.addClass('cursor');
    this.camera.reveal(node);
  }

  stops(): Stop[] {
    return this.cy
      .nodes('.vertex, .bubble')
      .map((node) => ({ ...node.position(), item: this.items.get(node.id())! }));
  }

  showCursor(item?: Item): void {
    this.cy.nodes('.cursor').removeClass('cursor');
    if (item) this.camera.reveal(this.cy.getElementById(item.id).addClass('cursor'));
  }

  png(): string {
    this.spotlight();
    const { w, h } = this.cy.elements().boundingBox();
    const scale = Math.min(2, MOST_PIXELS / Math.max(w, h));
    return this.cy.png({ output: 'base64', full: true, scale, bg: this.background });
  }

  private idOf(vertex: number): string | undefined {
    return [...this.items.values()].find((item) => item.type === 'vertex' && item.vertex === vertex)?.id;
  }

  /** Fades all but an item or link and what it touches; with no id, nothing. At a `pointer` it also explains itself. */
  private spotlight(id = '', pointer?: Point): void {
    const { cy, tooltip } = this;
    const [subject, item, link] = [cy.getElementById(id), this.items.get(id), this.links.get(id)];
    cy.batch(() => {
      cy.elements('.faded, .lit').removeClass('faded lit');
      if (link) subject.addClass('lit');
      if (!item || item.type === 'box') return;
      const near = subject.closedNeighborhood();
      near.edges().addClass('lit');
      cy.elements().not(near).not('.box, .layer, .crowded').addClass('faded');
    });
    this.root.classList.toggle('pointing', subject.nonempty());
    if (!pointer || subject.empty()) return tooltip.hide();
    const hints = { vertex: '', bubble: '\nClick to expand', box: '\nClick to collapse' };
    tooltip.show(item ? item.title + hints[item.type] : this.describe(link!.edges), pointer);
  }
}
