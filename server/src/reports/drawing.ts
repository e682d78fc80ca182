import type { EdgeKind } from '../common/edge';

export interface DrawingEdge {
  readonly from: string;
  readonly to: string;
  readonly weight: number;
  readonly kind: EdgeKind;
  /** It is drawn in red. */
  readonly isCut?: boolean;
}

/** A graph by names, as the diagram formats take it. The webview uses them too, so they need no Node. */
export interface Drawing {
  readonly nodes: readonly string[];
  readonly edges: readonly DrawingEdge[];
}

export const isWeighted = ({ edges }: Drawing): boolean => edges.some((edge) => edge.weight !== 1);

/** Swaps control characters for their visible symbols (␛), since a diagram may be printed on a terminal. */
export function withVisibleControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : `<U+00${code.toString(16).toUpperCase()}>`;
  });
}
