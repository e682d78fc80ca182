import type { Point } from './layout/geometry';
import type { Item } from './model/scene';
import { pick, type Surface, type SurfaceListener } from './surface';

const DIRECTIONS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export const ZOOM_STEP = 1.25;
export const KEYBOARD_HELP =
  'Arrow keys move, Enter selects or expands, Shift+Enter compares, O opens, Backspace collapses, plus and minus zoom, 0 fits.';

/** What the cursor can rest on. */
export interface Stop extends Point {
  readonly item: Item;
}

export interface Walkable extends Surface {
  stops(): readonly Stop[];
  /** Marks an item and brings it into view. Without one, the mark goes. */
  showCursor(item?: Item): void;
}

/** The nearest stop in a direction, where straying sideways counts double. */
function nextStop(from: Stop, { x, y }: Point, stops: readonly Stop[]): Stop {
  let best = { stop: from, cost: Infinity };
  for (const stop of stops) {
    const [dx, dy] = [stop.x - from.x, stop.y - from.y];
    const ahead = dx * x + dy * y;
    const cost = ahead + 2 * Math.abs(dx * y - dy * x);
    if (ahead > 1e-6 && cost < best.cost) best = { stop, cost };
  }
  return best.stop;
}

/** Whether the key was one that zooms. */
export function zoomByKey(surface: Surface, key: string): boolean {
  if (key === '+' || key === '=') surface.zoomBy(ZOOM_STEP);
  else if (key === '-') surface.zoomBy(1 / ZOOM_STEP);
  else if (key === '0') surface.fit();
  else return false;
  return true;
}

/** A cursor that does all the pointer does, and tells screen readers where it is. */
export class Keyboard {
  /** The id of the item that it rests on. */
  at = '';

  constructor(
    private readonly surface: Walkable,
    private readonly listener: SurfaceListener,
    private readonly announce: (text: string) => void,
  ) {
    const { root } = surface;
    root.addEventListener('focus', () => root.matches(':focus-visible') && this.moveTo(this.cursor()));
    root.addEventListener('blur', () => surface.showCursor());
    root.addEventListener('keydown', (event) => this.onKey(event) && event.preventDefault());
  }

  private cursor(): Stop | undefined {
    const stops = this.surface.stops();
    return (
      stops.find(({ item }) => item.id === this.at || item.parent === this.at) ??
      stops.find(({ item }) => item.type === 'vertex' && item.rank === 1) ??
      stops.at(0)
    );
  }

  private moveTo(stop?: Stop): void {
    if (!stop) return;
    this.at = stop.item.id;
    this.surface.showCursor(stop.item);
    this.announce(stop.item.title);
  }

  /** Whether the key was one of its own. */
  private onKey({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    const { surface, listener } = this;
    const [stop, direction] = [this.cursor(), DIRECTIONS[key]];
    if (!stop || ctrlKey || metaKey || altKey) return false;
    const { item } = stop;
    if (direction) this.moveTo(nextStop(stop, direction, surface.stops()));
    else if (key === 'Enter' || key === ' ') pick(listener, item, shiftKey);
    else if (key.toLowerCase() === 'o' && item.type === 'vertex') listener.openVertex?.(item.vertex);
    else if (key === 'Backspace' && item.parent) listener.toggleGroup((this.at = item.parent));
    else return zoomByKey(surface, key);
    return true;
  }
}
