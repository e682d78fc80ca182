import type { Groups } from './groups';
import { linksBetween } from './links';
import { type Scene, type SceneOptions, vertexItem } from './scene';
import type { Tangle } from './tangle';

/** Every vertex, in order, and a line for each edge of the spanner. */
export function spannerScene(tangle: Tangle, groups: Groups, options: SceneOptions): Scene {
  const items = tangle.view.names.map((_, vertex) => ({
    ...vertexItem(tangle, vertex, options),
    shade: groups.shadeOf(groups.colouredOf[vertex]),
  }));
  return { items, links: linksBetween(tangle, items, options) };
}
