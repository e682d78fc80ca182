import assert from 'node:assert/strict';
import type { FrameLocator, Page } from 'playwright-core';
import { STRETCHES } from '../../server/src/protocol/spanner';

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
  async settled(state: 'drawn' | 'empty' | 'lost' | 'error' = 'drawn') {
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

  /** The dots of a large spanner, and the names written beside them, on the screen. */
  network() {
    return this.find('#network').evaluate(
      ({ painting: { items, dots, labels }, clientWidth, clientHeight }: never) => ({
        width: clientWidth as number,
        height: clientHeight as number,
        dots: items.map(({ title }, vertex) => ({ name: title, ...dots[vertex] })) as {
          name: string;
          x: number;
          y: number;
        }[],
        labels: labels.map((label) => ({ name: items[label.vertex].title, ...label })) as {
          name: string;
          x: number;
          y: number;
          width: number;
          height: number;
        }[],
      }),
    );
  }

  /** A control may be in the toolbar's menu. */
  async control(selector: string) {
    if (!(await this.find(selector).isVisible())) await this.find('#more').click();
    return this.find(selector);
  }

  /** The slider's stops are 1, 1.5, 2, 3, 4, 5, 7, 10 and any. */
  async slideTo(stretch: number) {
    await this.find('#stretch').fill(String(STRETCHES.indexOf(stretch)));
    await this.find(`#plot .current[title^="Stretch ${stretch}×"]`).waitFor();
    await this.settled();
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

  /** The edges that the diagram's lines in sight stand for, by the labels of their ends. */
  lines(selector = 'edge') {
    return this.read<string[]>(
      `cy.edges('${selector}').filter(':visible').map((edge) => edge.source().data('label') + ' → ' + edge.target().data('label'))`,
    );
  }

  /** Every label is in view, large enough to read, and clear of all the others. */
  async assertReadable() {
    const isNetwork = await this.find('#network').isVisible();
    const network = isNetwork ? await this.network() : undefined;
    const nodes = network
      ? network.labels.map(({ name, x, y, width, height }) => ({
          label: name,
          box: { x1: x - width / 2, x2: x + width / 2, y1: y - height / 2, y2: y + height / 2 },
        }))
      : await this.nodes();
    const [zoom, width, height] = network
      ? [1, network.width, network.height]
      : await this.read<number[]>('[cy.zoom(), cy.width(), cy.height()]');
    assert.ok(zoom >= 0.72 && nodes.length > 0, `The zoom is ${zoom}`);
    nodes.forEach(({ label, box: a }, index) => {
      assert.ok(a.x1 >= 0 && a.y1 >= 0 && a.x2 <= width && a.y2 <= height, `${label} is out of view`);
      const other = nodes
        .slice(index + 1)
        .find(({ box: b }) => a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2);
      assert.equal(other, undefined, `${label} overlaps ${other?.label}`);
    });
  }
}
