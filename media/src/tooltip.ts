import { element } from './dom';
import type { Point } from './layout/geometry';

/** Explains what is under the pointer, inside the bounds of a drawing. */
export class Tooltip {
  readonly root = element('div', { className: 'tooltip', hidden: true });

  hide(): void {
    this.root.hidden = true;
  }

  show(text: string, pointer: Point): void {
    const { root } = this;
    Object.assign(root, { hidden: false, textContent: text });
    const { clientWidth, clientHeight } = root.parentElement!;
    const left = Math.max(4, Math.min(pointer.x + 12, clientWidth - root.offsetWidth - 4));
    const top = pointer.y + (pointer.y > clientHeight - 120 ? -root.offsetHeight - 18 : 22);
    root.style.translate = `${left}px ${top}px`;
  }
}
