import { counted, numeral } from '../analysis/findings/wording';
import type { DrawingEdge } from './drawing';
import { plain } from './text';

/** `a → b  2  (lazy)`: the weight only in a weighted graph, the kind only if it is not the usual one. */
export function edgeLine(
  { from, to, weight, kind, imports }: DrawingEdge & { imports?: readonly unknown[] },
  weighted: boolean,
): string {
  return plain(
    `${from} → ${to}${weighted ? `  ${numeral(weight)}` : ''}${imports ? `  ${counted(imports.length, 'import')}` : ''}${kind === 'load' ? '' : `  (${kind})`}`,
  );
}
