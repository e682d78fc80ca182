import assert from 'node:assert/strict';
import type { FrameLocator, Page } from 'playwright-core';

export interface DrawnNode {
  label: string;
  classes: string[];
  /** In the drawing, and on the canvas element. */
  position: { x: number; y: number };
  rendered: { x: number; y: number };
  /** With its label. */
  box: { x1: number; x2: number; y1: number; y2: number };
}

/** Reads and works the spanner view, in a webview or a page of its own. */
export class ViewerDriver {
  constructor(readonly root: Page | FrameLocator) {}

  find = (selector: string, hasText?: string | RegExp) => this.root.locator(selector, { hasText });

  /** Waits until nothing more is being computed. */
  async settled(state: 'drawn' | 'empty' | 'error' = 'drawn') {
    await this.find(`main[data-state=${state}][aria-busy=false]`).waitFor();
    await this.read(
      'new Promise(function wait(done) { cy.animated() ? setTimeout(wait, 20, done) : done(); })',
    );
  }

  async headline(expected: string | RegExp = /./) {
    await this.find('#headline', expected).waitFor();
    await this.settled();
    return this.find('#headline').innerText();
  }

  /** Evaluates an expression in which `cy` is the canvas's Cytoscape. */
  read<Result>(expression: string): Promise<Result> {
    return this.find('#canvas').evaluate(
      new Function('canvas', `const { cy } = canvas._cyreg; return ${expression};`) as never,
    );
  }

  nodes() {
    return this.read<DrawnNode[]>(`cy.nodes(':childless').not('.layer').map((node) => ({
      label: node.data('label'), classes: node.classes(), position: { ...node.position() }, rendered: node.renderedPosition(),
      box: node.renderedBoundingBox({ includeOutlines: false, includeUnderlays: false, includeOverlays: false }),
    }))`);
  }

  async labels(className = 'vertex') {
    return (await this.nodes())
      .flatMap(({ label, classes }) => (classes.includes(className) ? [label] : []))
      .sort();
  }

  async click(label: string, options: { clickCount?: number; modifiers?: 'Shift'[] } = {}) {
    await this.settled();
    const node = (await this.nodes()).find((each) => each.label.split('\n')[0] === label);
    assert.ok(node, `${label} is not drawn`);
    await this.find('#canvas').click({ position: node.rendered, ...options });
  }

  async search(text: string, key = 'Enter') {
    await this.find('#search').fill(text);
    await this.find('#search').press(key);
  }

  /** How many lines are in sight, and how many pairs of them cross. */
  async crossings() {
    const curves = await this.read<
      { x: number; y: number }[][]
    >(`cy.edges(':simple').filter(':visible').map((edge) =>
      [edge.sourceEndpoint(), edge.controlPoints()?.[0] ?? edge.midpoint(), edge.targetEndpoint()])`);
    const paths = curves.map(([from, control, to]) =>
      Array.from({ length: 17 }, (_, step) => {
        const t = step / 16;
        return ['x', 'y'].map(
          (axis) => (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * to[axis],
        );
      }),
    );
    const side = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
    const meet = (a, b, c, d) => side(a, b, c) !== side(a, b, d) && side(c, d, a) !== side(c, d, b);
    const cross = (one, other) =>
      one.slice(1).some((b, i) => other.slice(1).some((d, j) => meet(one[i], b, other[j], d)));
    const pairs = paths.flatMap((one, index) => paths.slice(index + 1).filter((other) => cross(one, other)));
    return { lines: paths.length, crossings: pairs.length };
  }

  /** Every label is in view, large enough to read, and clear of all the others. */
  async assertReadable() {
    const nodes = await this.nodes();
    const [zoom, width, height] = await this.read<number[]>('[cy.zoom(), cy.width(), cy.height()]');
    assert.ok(zoom >= 0.75, `The zoom is ${zoom}`);
    nodes.forEach(({ label, box: a }, index) => {
      assert.ok(a.x1 >= 0 && a.y1 >= 0 && a.x2 <= width && a.y2 <= height, `${label} is out of view`);
      const other = nodes
        .slice(index + 1)
        .find(({ box: b }) => a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2);
      assert.equal(other, undefined, `${label} overlaps ${other?.label}`);
    });
  }
}
