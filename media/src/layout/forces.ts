import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { boundsOfPoints, type Connection, type Rectangle, type Shape, type Size } from './geometry';

/** Places connected shapes near one another, stretched to fill the room. They may still overlap. */
export function forceLayout(
  shapes: readonly Shape[],
  connections: readonly Connection[],
  room: Size,
): Rectangle[] {
  const ids = new Set(shapes.map(({ id }) => id));
  const links = connections
    .filter(({ source, target }) => ids.has(source) && ids.has(target))
    .map(({ source, target }) => ({ source, target }));
  // Starting on a circle in the order of a walk spares long cycles a twist that no force would undo.
  const walk = new Set<string>();
  for (const pending = [...ids].reverse(); pending.length > 0;) {
    const id = pending.pop()!;
    if (!walk.has(id)) pending.push(...links.flatMap(({ source, target }) => (source === id ? target : [])));
    walk.add(id);
  }
  const nodes = shapes.map(({ id }) => {
    const angle = (2 * Math.PI * [...walk].indexOf(id)) / walk.size;
    return { id, x: 200 * Math.sin(angle), y: -200 * Math.cos(angle) };
  });
  const springs = forceLink<(typeof nodes)[number], (typeof links)[number]>(links).id(({ id }) => id);
  forceSimulation(nodes)
    .force('springs', springs.distance(60))
    .force('apart', forceManyBody().strength(-400))
    .force('x', forceX().strength(0.025))
    .force('y', forceY().strength(0.025))
    .stop()
    .tick(300);

  const bounds = boundsOfPoints(nodes);
  return shapes.map(({ width, height }, index) => ({
    x: ((nodes[index].x - bounds.x) / bounds.width) * Math.max(0, room.width - width),
    y: ((nodes[index].y - bounds.y) / bounds.height) * Math.max(0, room.height - height),
    width,
    height,
  }));
}
