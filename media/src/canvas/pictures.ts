// Small SVG images for the canvas and the legend. Only numbers and theme colours go into them.
import type { Shade } from '../model/scene';
import type { Theme } from './theme';

/** Drawn far larger than shown, so that they stay sharp when zoomed. */
function picture(side: number, content: string): string {
  const box = `width="${side * 4}" height="${side * 4}" viewBox="${-side / 2} ${-side / 2} ${side} ${side}"`;
  return `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" ${box}>${content}</svg>`)}`;
}

/** Seven shapes against eight colours: no two of the groups on screen get the same pair. */
const MARKERS = [
  'M0-4.5a4.5 4.5 0 1 0 .01 0z',
  'M-4-4h8v8h-8z',
  'M0-4.6 5 4.2H-5z',
  'M0-5.4 5.4 0 0 5.4-5.4 0z',
  'M0 4.6 5-4.2H-5z',
  'M-1.7-5h3.4v3.3H5v3.4H1.7V5h-3.4V1.7H-5v-3.4h3.3z',
  'M-5-2h10v4H-5z',
];

export function marker(shade: Shade, theme: Theme): string {
  const colour = theme.colourOf(shade);
  return shade === 'neutral'
    ? picture(16, `<circle r="3.8" fill="none" stroke="${colour}" stroke-width="1.5"/>`)
    : picture(16, `<path d="${MARKERS[shade % MARKERS.length]}" fill="${colour}"/>`);
}

const paths: Path2D[] = [];

/** A marker's shape for a canvas. Its radius is about 4.5. */
export function markerPath(shade: Shade): Path2D {
  const shape = shade === 'neutral' ? 0 : shade % MARKERS.length;
  return (paths[shape] ??= new Path2D(MARKERS[shape]));
}

export function rankBadge(rank: number, theme: Theme): string {
  const digit = `<text y="3.7" text-anchor="middle" font-family="sans-serif" font-size="10.5" font-weight="bold" fill="${theme.foreground}">${rank}</text>`;
  return picture(16, `<circle r="8" fill="${theme.background}"/>${digit}`);
}

/** Three dots, for a group. */
export const dots = (colour: string): string =>
  picture(
    100,
    `<g fill="${colour}"><circle cy="-21" r="9"/><circle cx="18" cy="10.5" r="9"/><circle cx="-18" cy="10.5" r="9"/></g>`,
  );
