import type { StylesheetJson } from 'cytoscape';
import { BOX_PADDING } from '../layout/geometry';
import type { Theme } from './theme';

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 1.25;

/** Each meaning has a form as well as a colour: a width, a dash, a cross, a badge. */
export function canvasStyle(theme: Theme): StylesheetJson {
  const line = (colour: string): object => ({
    'line-color': colour,
    'source-arrow-color': colour,
    'target-arrow-color': colour,
  });
  const rules: Record<string, object> = {
    core: { 'active-bg-opacity': 0 },
    'node, edge': { 'overlay-opacity': 0, 'z-index-compare': 'manual', 'z-compound-depth': 'top' },
    node: {
      label: 'data(label)',
      color: theme.foreground,
      'font-family': theme.font,
      'font-size': FONT_SIZE,
      'line-height': LINE_HEIGHT,
      'background-color': 'data(fill)',
      'border-color': 'data(border)',
      'border-width': theme.highContrast ? 1.5 : 1,
      'z-index': 10,
    },
    'node.vertex, node.bubble': {
      width: 'data(width)',
      height: 'data(height)',
      'background-image': 'data(picture)',
    },
    'node.vertex': {
      shape: 'round-rectangle',
      'corner-radius': '6',
      'text-valign': 'center',
      'text-margin-x': 8,
      'background-width': 16,
      'background-height': 16,
      'background-position-x': 5,
    },
    'node.key': {
      color: theme.background,
      'font-weight': 'bold',
      'corner-radius': '14',
      'text-margin-x': 9,
      'background-position-x': 7,
    },
    'node.bubble': {
      'background-fit': 'contain',
      'text-valign': 'bottom',
      'text-wrap': 'wrap',
      'text-margin-y': 5,
      'text-background-color': theme.background,
      'text-background-opacity': 0.85,
      'text-background-shape': 'roundrectangle',
      'text-background-padding': 1,
      'text-events': 'yes',
    },
    'node.bubble.upper': { 'text-valign': 'top', 'text-margin-y': -5 },
    'node.box': {
      shape: 'round-rectangle',
      'corner-radius': '14',
      padding: BOX_PADDING,
      'font-weight': 'bold',
      'text-valign': 'top',
      'text-margin-y': -4,
      'text-events': 'yes',
      'z-compound-depth': 'auto',
      'z-index': 0,
    },
    edge: {
      ...line('data(colour)'),
      width: 'data(width)',
      'line-opacity': 'data(opacity)',
      'curve-style': 'unbundled-bezier',
      'control-point-distances': 'data(bend)',
      'control-point-weights': 0.5,
      'edge-distances': 'node-position',
      'arrow-scale': 0.8,
      'target-distance-from-node': 2,
      'source-distance-from-node': 2,
      'z-index': 2,
    },
    'edge[bend = 0]': { 'curve-style': 'straight' },
    'edge:loop': {
      'curve-style': 'bezier',
      'control-point-step-size': 32,
      'loop-direction': '0deg',
      'loop-sweep': '60deg',
    },
    'edge.forward': { 'target-arrow-shape': 'triangle' },
    'edge.backward': { 'source-arrow-shape': 'triangle' },
    'edge.lazy': { 'line-style': 'dashed', 'line-dash-pattern': [6, 4] },
    'edge.type': { 'line-style': 'dashed', 'line-dash-pattern': [1.5, 3] },
    'edge.dropped': { 'z-index': 1, 'arrow-scale': 0.6 },
    'edge.cut': {
      label: '×',
      color: theme.cut,
      'font-family': theme.font,
      'font-size': 19,
      'font-weight': 'bold',
      'text-outline-color': theme.background,
      'text-outline-width': 2,
      'z-index': 3,
    },
    'edge.route': { ...line(theme.cycle), 'arrow-scale': 1, 'z-index': 5 },
    'edge.compare': {
      ...line(theme.compare),
      'line-color': theme.background,
      'line-outline-color': theme.compare,
      'line-outline-width': 3,
      width: 2,
      'z-index': 4,
    },
    'node.route': { 'outline-color': theme.cycle, 'outline-width': 2, 'outline-offset': 2 },
    'node.chosen': { 'outline-color': theme.focus, 'outline-width': 4, 'outline-offset': 2 },
    'node.cursor': { 'underlay-color': theme.focus, 'underlay-opacity': 0.45, 'underlay-padding': 9 },
    'edge.lit': { 'line-opacity': 1, 'z-index': 6 },
    'edge.faded': { 'line-opacity': 0.07, 'text-opacity': 0.2 },
    'node.freed': { opacity: 0.3, 'border-style': 'dashed' },
    'node.faded': { opacity: 0.3 },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
