import { relativePath } from '../../common/paths';
import { isAsGrave } from '../../protocol/codes';
import type { HazardView } from '../../protocol/spanner';
import type { Finding } from '../findings/findings';

/** The crashes, and then the load-order warnings. Files are named relative to `folder`. */
export const hazardViews = (findings: readonly Finding[], folder: string): HazardView[] =>
  findings
    .flatMap(({ file, span, code, severity, message, hazard }) =>
      hazard && isAsGrave(severity, 'warning')
        ? {
            file: relativePath(folder, file),
            line: span.line + 1,
            target: relativePath(folder, hazard.target),
            isCrash: code === 'load-crash',
            message,
          }
        : [],
    )
    .sort((one, other) => Number(other.isCrash) - Number(one.isCrash));
