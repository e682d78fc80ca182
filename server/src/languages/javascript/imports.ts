import type { Span } from '../../common/edge';
import { IGNORE_MARK, type Import, type Scan } from '../language';
import { isDeclarationFile } from './dialect';
import { Places } from './scan/places';
import { scanScript } from './scan/scanner';
import { Source } from './scan/source';
import type { Context, Globs, ImportForm, Statement } from './scan/statements';
import { mayAwaitAtTopLevel } from './scan/top-level-await';
import { type Script, scriptsOf } from './scripts';
import { unescaped } from './strings';

export interface ScriptImport extends Import {
  readonly form: ImportForm;
  /** It is TypeScript and has a clause, so emit drops it unless one of its names is used as a value. */
  readonly droppable: boolean;
  readonly pattern?: Globs | Context;
}

const isDroppable = ({ bindingCount, kind }: Statement, { dialect, deferred }: Script): boolean =>
  dialect.typescript && !deferred && bindingCount !== undefined && kind === 'load';

/** The first stage of reading: a file's imports, from its tokens. */
export function scanImports(bytes: Buffer, file: string): Scan<ScriptImport> {
  const source = new Source(bytes);
  const imports: ScriptImport[] = [];
  const comments = new Map<number, Span>();
  const places = new Places(source);
  let commentPlaces: Places | undefined;
  const onlyTypes = isDeclarationFile(file);

  for (const script of scriptsOf(source.text, file)) {
    const { statements, ignoreMarks } = scanScript(source, script);
    for (const at of ignoreMarks) {
      const span = (commentPlaces ??= new Places(source)).span(at, at + IGNORE_MARK.length);
      comments.set(span.line, span);
    }
    if (script.source) statements.unshift(sourceAttribute(script.source));

    let previousLine = -1;
    for (const statement of statements) {
      const { form, bindingCount, specifierStart, specifierEnd, hasInlineTypes = false } = statement;
      const firstLine = comments.size > 0 ? places.span(statement.start, statement.start).line : 0;
      const span = places.span(specifierStart, specifierEnd);
      // Flow drops `import { type A }`; for TypeScript that is the linker's call, as it depends on the tsconfig.
      const flowTypes = !script.dialect.typescript && hasInlineTypes && bindingCount === 0;
      const kind =
        onlyTypes || flowTypes
          ? 'type'
          : script.deferred && statement.kind === 'load'
            ? 'lazy'
            : statement.kind;
      imports.push({
        specifier: statement.specifier ?? unescaped(source.copy(specifierStart + 1, specifierEnd - 1)),
        kind,
        span,
        // A comment that trails the import above belongs to that one.
        ignoredBy: commentFor(
          comments,
          previousLine === firstLine - 1 ? firstLine : firstLine - 1,
          span.line,
        ),
        bindingCount,
        form,
        droppable: isDroppable(statement, script),
        pattern: statement.pattern,
      });
      previousLine = span.line;
    }
  }
  const mayAwait = !onlyTypes && mayAwaitAtTopLevel(source.text);
  return { imports, ignoreComments: [...comments.values()], mayAwait };
}

function sourceAttribute({ start, end }: { start: number; end: number }): Statement {
  return { form: 'import', kind: 'load', start, specifierStart: start, specifierEnd: end };
}

function commentFor(
  comments: ReadonlyMap<number, Span>,
  firstLine: number,
  lastLine: number,
): Span | undefined {
  for (let line = lastLine; comments.size > 0 && line >= firstLine; line--)
    if (comments.has(line)) return comments.get(line);
  return undefined;
}
