// One lint of one file, which all of the plug-in's rules share.
import type { Rule, SourceCode } from 'eslint';
import type { Span } from '../common/edge';
import { Lines } from '../common/lines';
import { once } from '../common/memoize';
import { resolvePath } from '../common/paths';
import { fromNative, realPath } from '../workspace/disk';
import type { LintedProject } from './linted-project';
import { projectToLint } from './projects';

const IMPORT_NODES = /^(Import|ExportAll|ExportNamed|TSImportEquals)Declaration$/;

export class Lint {
  readonly file: string;
  readonly project: LintedProject;
  private readonly sourceCode: SourceCode;
  /** Where the linter's text starts in the file. oxlint lints each `<script>` of a component by itself. */
  private readonly offset: number;
  private readonly lines: () => Lines;

  constructor({ cwd, filename, sourceCode }: Rule.RuleContext) {
    const here = realPath(fromNative(cwd));
    this.sourceCode = sourceCode;
    this.file = realPath(resolvePath(here, fromNative(filename)));
    this.project = projectToLint(this.file, here);

    const { text } = sourceCode;
    const saved = this.project.savedText(this.file) ?? '';
    const start = saved.indexOf(text);
    const isBlock = start > 0 && start + text.length < saved.length;
    this.offset = isBlock ? start : 0;
    this.lines = once(() => new Lines(isBlock ? saved : text));
    this.project.beginLint(this.file, isBlock || text === saved ? undefined : text);
  }

  /** Nothing if it lies in another block of the file. */
  placeOf({ line, column, length }: Span, isImport: boolean): Rule.ReportDescriptorLocation | undefined {
    const { sourceCode } = this;
    // ESLint ends a line at U+2028 too, so only offsets mean the same on both sides.
    const start = this.lines().startOf(line) + column - this.offset;
    if (start < 0 || start + length > sourceCode.text.length) return undefined;
    const node = isImport ? this.importAround(start) : undefined;
    return node
      ? { node }
      : {
          loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(start + length) },
        };
  }

  /** An import is marked whole, so that `eslint-disable-next-line` works above one that takes several lines. */
  private importAround(offset: number): Rule.Node | undefined {
    let node = this.sourceCode.getNodeByRangeIndex(offset) as Rule.Node | null;
    while (node && !IMPORT_NODES.test(node.type)) node = node.parent;
    // `export const a = require('./a')` is no import statement.
    return node && !('declaration' in node && node.declaration) ? node : undefined;
  }
}
