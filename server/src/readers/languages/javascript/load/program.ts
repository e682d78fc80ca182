import type * as t from '@babel/types';
import {
  CodeWriter,
  type Declaration,
  type Imported,
  lazily,
  type LoadProgram,
  WHOLE_EXPORTS,
} from '../../load-program';
import { scriptsOf } from '../scripts';
import { codeNodes, isErased, parseFile } from '../syntax/parse';
import { hoistedVariables, namesDeclaredBy } from '../syntax/scope';
import { dottedName, keyOf, memberKey } from './expressions';
import { rangeOf, Scope } from './scopes';
import { DEFAULT_EXPORT, StatementCompiler } from './statements';

/** What a JavaScript or TypeScript file does at load; nothing if it does not parse. */
export function compileScript(text: string, file: string, emitsMetadata: boolean): LoadProgram | undefined {
  const program = parseFile(text, file);
  if (!program) return undefined;
  const compiler = (out: CodeWriter): StatementCompiler =>
    new StatementCompiler(out, Scope.TOP, { text, emitsMetadata });
  const scripts = scriptsOf(text, file);
  const atLoad = program.body.filter(({ start }) =>
    scripts.some((script) => script.runsAtLoad && script.start <= (start ?? 0) && (start ?? 0) < script.end),
  );
  const declarations = declarationsOf(atLoad, program, compiler(new CodeWriter()), text);
  const main = { parameters: [], code: lazily((out) => compiler(out).body(atLoad)) };
  const isComponent = scripts.length !== 1 || scripts[0].start > 0;
  const isModule =
    isComponent ||
    /\.m[jt]s$/.test(file) ||
    program.body.some((node) => /^(Import|Export\w+)Declaration$/.test(node.type) && !isErasedImport(node));
  if (!isModule)
    return { system: 'commonjs', main, declarations, stars: [], assigns: assignedNames(program) };

  const { imports, exports, stars } = moduleRecord(program);
  // A component's default export is made by its compiler, when all else has run.
  if (isComponent) exports.set('default', DEFAULT_EXPORT);
  if (isComponent && !declarations.has(DEFAULT_EXPORT))
    declarations.set(DEFAULT_EXPORT, { start: 0, end: 0, before: 'error' });
  const isBarrel = stars.length + exports.size > 1 && declarations.size === 0 && main.code().length === 0;
  return { system: 'esm', main, declarations, imports, exports, stars, isBarrel };
}

const isErasedImport = (node: t.Node): boolean =>
  ('importKind' in node && /^type/.test(node.importKind ?? '')) ||
  ('exportKind' in node && node.exportKind === 'type');

function declarationsOf(
  statements: readonly t.Statement[],
  program: t.Program,
  compiler: StatementCompiler,
  text: string,
): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>(
    hoistedVariables(program).map((name) => [name, { start: 0, end: 0, before: 'unknown' }]),
  );
  for (const statement of statements) {
    const node = ('declaration' in statement && statement.declaration) || statement;
    if (isErased(node)) continue;
    const isDefault = statement.type === 'ExportDefaultDeclaration' && namesDeclaredBy(node).length === 0;
    for (const name of isDefault ? [DEFAULT_EXPORT] : namesDeclaredBy(node)) {
      const { start } = rangeOf(node);
      const offset = isDefault ? 0 : Math.max(0, text.slice(start, start + 200).indexOf(name));
      // A namespace may merge with an earlier class or function.
      if (node.type !== 'TSModuleDeclaration' || !declarations.has(name))
        declarations.set(name, {
          start: start + offset,
          end: start + offset + name.length,
          before: before(node, name, compiler, text),
        });
    }
  }
  return declarations;
}

function before(
  node: t.Node,
  name: string,
  compiler: StatementCompiler,
  text: string,
): Declaration['before'] {
  if (node.type === 'FunctionDeclaration') return compiler.routine(node);
  // The members of a const enum are written into the code that uses them.
  if (node.type === 'TSEnumDeclaration') return node.const ? 'unknown' : 'undefined';
  if (node.type === 'TSModuleDeclaration') return 'undefined';
  if (node.type !== 'VariableDeclaration' || node.kind !== 'var') return 'error';
  // A `var` that is assigned in a second place may have been set by a function that ran early.
  const assignments = text
    .split(name)
    .slice(1)
    .filter((after) => /^\s*(\?\?|\|\|)?=[^=]/.test(after));
  return assignments.length > 1 || node.declarations.some(({ init }) => !init) ? 'unknown' : 'undefined';
}

function moduleRecord({ body }: t.Program): {
  imports: Map<string, Imported>;
  exports: Map<string, string | Imported>;
  stars: string[];
} {
  const record = {
    imports: new Map<string, Imported>(),
    exports: new Map<string, string | Imported>(),
    stars: [] as string[],
  };
  const nameOf = (node: t.Identifier | t.StringLiteral): string => keyOf(node) ?? '';
  for (const node of body.filter((each) => !isErasedImport(each))) {
    if (node.type === 'ImportDeclaration') {
      for (const each of node.specifiers.filter((specifier) => !isErasedImport(specifier))) {
        const name =
          each.type === 'ImportSpecifier'
            ? nameOf(each.imported)
            : each.type === 'ImportDefaultSpecifier'
              ? 'default'
              : '*';
        record.imports.set(each.local.name, { specifier: node.source.value, name });
      }
    } else if (node.type === 'ExportAllDeclaration') {
      record.stars.push(node.source.value);
    } else if (node.type === 'ExportDefaultDeclaration') {
      record.exports.set('default', namesDeclaredBy(node)[0] ?? DEFAULT_EXPORT);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const name of namesDeclaredBy(node)) record.exports.set(name, name);
      for (const each of node.specifiers.filter((specifier) => !isErasedImport(specifier))) {
        const name =
          each.type === 'ExportSpecifier'
            ? nameOf(each.local)
            : each.type === 'ExportDefaultSpecifier'
              ? 'default'
              : '*';
        record.exports.set(
          nameOf(each.exported),
          node.source ? { specifier: node.source.value, name } : name,
        );
      }
    }
  }
  return record;
}

/** More than the exports, which does no harm: it only rules out names that never appear. */
function assignedNames(program: t.Program): Set<string> {
  const names = new Set<string | undefined>();
  for (const node of codeNodes(program)) {
    if (node.type === 'TSExportAssignment') names.add(WHOLE_EXPORTS);
    else if (node.type === 'ObjectProperty' || node.type === 'ObjectMethod')
      names.add(keyOf(node.key, node.computed));
    else if (
      node.type === 'CallExpression' &&
      dottedName(node.callee) === 'Object.defineProperty' &&
      node.arguments[1]
    )
      names.add(keyOf(node.arguments[1], true));
    else if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression')
      names.add(dottedName(node.left) === WHOLE_EXPORTS ? WHOLE_EXPORTS : memberKey(node.left));
  }
  return new Set([...names].filter((name) => name !== undefined));
}
