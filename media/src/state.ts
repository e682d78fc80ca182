import type { SpannerQuery } from '../../server/src/protocol/spanner';
import type { Viewport } from './canvas/camera';
import type { Homes } from './layout/arrange';
import type { Grouping } from './model/groups';

export type Picture = 'spanner' | 'layers' | 'matrix';

/** What the user has done to the view. It goes by names, so it outlives edits, and is saved across reloads. */
export interface ViewerState {
  query?: SpannerQuery;
  /** Up to two vertex names. */
  selection: string[];
  /** Ids of the expanded groups, in layers. */
  open: string[];
  /** Absent: by folder where there are folders, else by ball. */
  grouping?: Grouping;
  /** Absent: whichever suits the tangle. */
  picture?: Picture;
  showDropped: boolean;
  /** In layers, also the lines for which there is no room. */
  showCrowded?: boolean;
  previewCut: boolean;
  /** The title of the plan's offer that is previewed. */
  previewStep?: string;
  /** One set for each way of looking at the tangle, so that switching back restores the picture. */
  homes: Record<string, Homes>;
  viewport?: Viewport;
}

/** The part that belongs to one tangle, as it starts. */
export const untouched = (): Pick<
  ViewerState,
  'selection' | 'open' | 'previewCut' | 'previewStep' | 'homes' | 'viewport'
> => ({
  selection: [],
  open: [],
  previewCut: false,
  previewStep: undefined,
  homes: {},
  viewport: undefined,
});
