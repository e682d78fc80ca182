import type { NodeSingular } from 'cytoscape';
import type { Point } from '../layout/geometry';
import type { Canvas, CanvasListener } from './canvas';

const DIRECTIONS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** What the cursor can rest on. */
const STOPS = '.vertex, .bubble';

export const ZOOM_STEP = 1.25;
export const KEYBOARD_HELP =
  'Arrow keys move, Enter selects or expands, Shift+Enter compares, O opens, Backspace collapses, plus and minus zoom, 0 fits.';

/** The nearest node in a direction, where straying sideways counts double. */
function nextNode(from: NodeSingular, { x, y }: Point): NodeSingular | undefined {
  let best: { node?: NodeSingular; cost: number } = { cost: Infinity };
  for (const node of from.cy().nodes(STOPS).toArray()) {
    const [dx, dy] = [node.position('x') - from.position('x'), node.position('y') - from.position('y')];
    const ahead = dx * x + dy * y;
    const cost = ahead + 2 * Math.abs(dx * y - dy * x);
    if (ahead > 1 && cost < best.cost) best = { node, cost };
  }
  return best.node;
}

/** Gives the canvas a cursor that does all the pointer does, and tells screen readers where it is. */
export function enableKeyboard(
  canvas: Canvas,
  listener: CanvasListener,
  announce: (text: string) => void,
): void {
  const { cy, camera } = canvas;
  const container = cy.container()!;
  let lastId = '';
  const moveTo = (node: NodeSingular): void => {
    cy.nodes('.cursor').removeClass('cursor');
    lastId = node.addClass('cursor').id();
    canvas.reveal(lastId);
    announce(canvas.itemAt(node).title);
  };
  const cursor = (): NodeSingular => {
    const last = cy.getElementById(lastId);
    const starts = [last.descendants(), last, cy.nodes('.chosen'), cy.nodes('.key'), cy.nodes()];
    return starts.flatMap((nodes) => nodes.nodes(STOPS).toArray())[0];
  };

  container.addEventListener(
    'focus',
    () => container.matches(':focus-visible') && cursor() && moveTo(cursor()),
  );
  container.addEventListener('blur', () => cy.nodes('.cursor').removeClass('cursor'));
  container.addEventListener('keydown', (event) => {
    const [node, direction] = [cursor(), DIRECTIONS[event.key]];
    if (!node || event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction) moveTo(nextNode(node, direction) ?? node);
    else if (event.key === 'Enter' || event.key === ' ')
      listener.pickItem(canvas.itemAt(node), event.shiftKey);
    else if (event.key.toLowerCase() === 'o') listener.openItem(canvas.itemAt(node));
    else if (event.key === 'Backspace' && node.isChild()) {
      lastId = node.parent().first().id();
      listener.pickItem(canvas.itemAt(node.parent().first()), false);
    } else if (event.key === '+' || event.key === '=') camera.zoomBy(ZOOM_STEP);
    else if (event.key === '-') camera.zoomBy(1 / ZOOM_STEP);
    else if (event.key === '0') camera.fit();
    else return;
    event.preventDefault();
  });
}
