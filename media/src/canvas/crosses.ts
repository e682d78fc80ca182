import type { Core } from 'cytoscape';
import { nearestFreeSpot, overlap, type Rectangle } from '../layout/geometry';

const CROSS = { width: 12, height: 12 };
/** Along the line, from its middle outward. */
const SPOTS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88];

/** Slides each cut edge's cross along its line, or failing that off it, to where no label, and no other cross, hides it. */
export function uncoverCrosses(cy: Core): void {
  const taken = cy
    .nodes('.vertex, .bubble')
    .map((node): Rectangle => ({ ...node.position(), width: node.width(), height: node.height() }));
  for (const edge of cy.edges('.cut').toArray()) {
    const [from, to, middle] = [edge.sourceEndpoint(), edge.targetEndpoint(), edge.midpoint()];
    // The parabola through those three points.
    const at = (axis: 'x' | 'y', along: number): number =>
      from[axis] +
      along * (to[axis] - from[axis]) +
      4 * along * (1 - along) * (middle[axis] - (from[axis] + to[axis]) / 2);
    const spots = SPOTS.map((along) => ({ x: at('x', along), y: at('y', along), ...CROSS }));
    const spot =
      spots.find((each) => !taken.some((other) => overlap(each, other, 0))) ??
      nearestFreeSpot(spots[0], taken, 0);
    taken.push(spot);
    edge.data({ crossX: spot.x - middle.x || 0, crossY: spot.y - middle.y || 0 });
  }
}
