import {
  commands,
  Disposable,
  EventEmitter,
  ThemeColor,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  window,
} from 'vscode';
import type { Location } from '../../server/src/protocol/message';
import { TreeChildren, type TreeRow } from '../../server/src/protocol/tangle-tree';
import { StatusChanged } from '../../server/src/protocol/workspace';
import { command, inert } from './commands';
import type { Connection } from './connection';
import { revealBesideSpanner } from './spanner/beside';
import type { SpannerArgument } from './spanner/command';

/** A row is what its inline button hands to `roundtrip.showSpanner`. */
interface Row extends TreeRow, SpannerArgument {
  /** The first tangle of a graph starts open. */
  readonly first: boolean;
}

const REFRESH_PAUSE = 150;
const CUT_COLOUR = new ThemeColor('editorError.foreground');
const ICONS: Record<TreeRow['kind'], ThemeIcon> = {
  graph: new ThemeIcon('type-hierarchy'),
  'closed-graph': new ThemeIcon('type-hierarchy'),
  tangle: new ThemeIcon('issue-reopened', new ThemeColor('editorWarning.foreground')),
  cycle: new ThemeIcon('sync'),
  hop: new ThemeIcon('arrow-right'),
  cut: new ThemeIcon('debug-disconnect', CUT_COLOUR),
  'cut-hop': new ThemeIcon('close', CUT_COLOUR),
  plan: new ThemeIcon('wand'),
  step: new ThemeIcon('check', new ThemeColor('testing.iconPassed')),
  'review-step': new ThemeIcon('eye'),
  note: new ThemeIcon('info'),
  more: new ThemeIcon('ellipsis'),
  list: new ThemeIcon('flame'),
  'quiet-list': new ThemeIcon('lightbulb'),
  error: new ThemeIcon('error', CUT_COLOUR),
  warning: new ThemeIcon('warning', new ThemeColor('editorWarning.foreground')),
  information: new ThemeIcon('info'),
  hint: new ThemeIcon('info'),
};

function treeItem({ id, kind, label, description, tooltip, path, location, offer, first }: Row): TreeItem {
  const { None, Collapsed, Expanded } = TreeItemCollapsibleState;
  const startsOpen = kind === 'graph' || kind === 'list' || (kind === 'tangle' && first);
  const item = new TreeItem(inert(label), !path ? None : startsOpen ? Expanded : Collapsed);
  Object.assign(item, { id, description, iconPath: ICONS[kind], contextValue: kind });
  item.tooltip = tooltip ?? [label, description].filter(Boolean).join('\n');
  item.command = offer
    ? { title: 'Preview', command: 'roundtrip.untangle', arguments: [offer] }
    : location && { title: 'Open', command: 'roundtrip.openHop', arguments: [location] };
  return item;
}

/** The Tangles view. The server works out a row's children only when the row is opened. */
export function tangleTree(connection: Connection): Disposable {
  const changed = new EventEmitter<void>();
  const setState = (state: 'read' | 'failed'): void =>
    void commands.executeCommand('setContext', 'roundtrip.tanglesState', state);

  const getChildren = async (parent?: Row): Promise<Row[]> => {
    const rows = await connection.request(TreeChildren, { parent: parent?.path }).catch((error: Error) => {
      connection.log.warn(`The Tangles view could not be filled: ${error.message}`);
      setState('failed');
      return [];
    });
    return rows.map((row, index) => ({
      ...row,
      id: `${parent?.id ?? ''}\n${row.id}`,
      ...(row.path && 'graph' in row.path && { graph: row.path.graph, vertex: row.path.vertex }),
      first: index === 0,
    }));
  };
  const view = window.createTreeView('roundtrip.tangles', {
    treeDataProvider: { onDidChangeTreeData: changed.event, getTreeItem: treeItem, getChildren },
    showCollapseAll: true,
  });

  let refreshing: NodeJS.Timeout | undefined;
  return Disposable.from(
    view,
    changed,
    command('openHop', (location: Location) => revealBesideSpanner(location, true)),
    connection.on(StatusChanged, ({ scanning, tangles }) => {
      if (!scanning) setState('read');
      view.badge = { value: tangles, tooltip: `Tangles: ${tangles}` };
      clearTimeout(refreshing);
      refreshing = setTimeout(() => changed.fire(), REFRESH_PAUSE);
    }),
    connection.onStopped(() => {
      setState('failed');
      view.badge = undefined;
      changed.fire();
    }),
    new Disposable(() => clearTimeout(refreshing)),
  );
}
