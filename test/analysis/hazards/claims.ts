import type { Config } from '../../../server/src/workspace/config';
import { check } from '../../support/check';
import type { Files } from '../../support/workspace';

/** Each load hazard as `severity file:line from entry`. */
export const hazards = (files: string | Files, overrides?: Partial<Config>) =>
  check(files, overrides).diagnostics.flatMap(({ severity, file, line, entry }) =>
    entry ? [`${severity} ${file}:${line} from ${entry}`] : [],
  );

/** main loads a, which loads b, whose second line is `use`. */
export const reading = (exported: string, use: string, more: Files = {}) => ({
  'main.ts': `import './a';`,
  'a.ts': `import './b';\n${exported}`,
  'b.ts': `import { A } from './a';\n${use}`,
  ...more,
});
export const CRASH = ['error b.ts:2 from main.ts'];
export const WARNING = ['warning b.ts:2 from main.ts'];
