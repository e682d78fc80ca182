// Makes an ESLint rule out of a choice among the findings of `check`.
import type { Rule } from 'eslint';
import { type Finding, fullMessage } from '../analysis/findings/findings';
import type { Report } from '../analysis/findings/report';
import { groupBy } from '../common/group-by';
import { memoizeWeakly } from '../common/memoize';
import { languageOf } from '../languages/languages';
import { plain } from '../reports/text';
import { fromNative } from '../workspace/disk';
import { Lint } from './lint';

export interface RuleDefinition<Options> {
  readonly description: string;
  /** The JSON schema of each option. */
  readonly options: Record<keyof Options, object>;
  readonly needsHazards: boolean;
  marks(finding: Finding, options: Partial<Options>, report: Report): boolean;
}

const findingsByFile = memoizeWeakly((report: Report) => groupBy(report.findings, ({ file }) => file));

/** By syntax tree. oxlint has one `sourceCode` object for all files. */
const lints = new WeakMap<object, Lint>();

export function findingsRule<Options>(definition: RuleDefinition<Options>): Rule.RuleModule {
  return {
    meta: {
      type: 'problem',
      docs: { description: definition.description },
      schema: [{ type: 'object', properties: definition.options, additionalProperties: false }],
      messages: { found: '{{ message }}', unchecked: 'Roundtrip could not check this file. {{ reason }}' },
    },
    create: (context) => ({
      Program(program) {
        const { filename, physicalFilename } = context;
        // A block of code that a processor took out of another file, such as a README, is no module of the project.
        if (filename !== physicalFilename || !languageOf(fromNative(filename))) return;
        try {
          const lint = lints.get(program) ?? new Lint(context);
          lints.set(program, lint);
          markFindings(context, lint, definition);
        } catch (error) {
          // Throwing would end the whole run, and in an editor it would silence every other rule.
          const data = { reason: plain((error as Error).message) };
          context.report({ loc: { line: 1, column: 0 }, messageId: 'unchecked', data });
        }
      },
    }),
  };
}

function markFindings<Options>(context: Rule.RuleContext, lint: Lint, rule: RuleDefinition<Options>): void {
  const report = lint.project.report(rule.needsHazards);
  const skipped = report.skipped.find(({ file, isLeftOut }) => file === lint.file && !isLeftOut);
  if (skipped) throw new Error(`It could not be read: ${skipped.reason}`);

  const [options = {}] = context.options as Partial<Options>[];
  for (const finding of findingsByFile(report).get(lint.file) ?? []) {
    const place =
      rule.marks(finding, options, report) && lint.placeOf(finding.span, finding.on !== undefined);
    if (place)
      context.report({ ...place, messageId: 'found', data: { message: plain(fullMessage(finding)) } });
  }
}
