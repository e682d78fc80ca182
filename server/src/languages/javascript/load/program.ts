import { once } from '../../../common/memoize';
import { ANY_BODY } from '../../language';
import {
  CodeWriter,
  type Declaration,
  type Imported,
  lazily,
  type LoadProgram,
  type Request,
  type Statement,
  WHOLE_EXPORTS,
} from '../../load-program';
import { commonJsOf, isEsModule } from '../commonjs/module';
import { requestsIn, statementsIn } from '../commonjs/statements';
import { directivesOf } from '../declarations/pieces';
import { isComponent } from '../dialect';
import { REPLACES_EXPORTS } from '../outline/draft';
import { constantText, dottedName, namesDeclaredBy, nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import { DEFAULT_EXPORT, type Name, type Node } from '../outline/syntax';
import type { Emit } from './compilers';
import { StatementCompiler } from './statements';

const programs = new WeakMap<ScriptOutline, { emit: Emit; program: LoadProgram }>();

/** What a JavaScript or TypeScript file does at load; nothing if it does not parse. */
export function programOf(outline: ScriptOutline, emit: Emit): LoadProgram | undefined {
  if (outline.hasErrors) return undefined;
  if (programs.get(outline)?.emit !== emit) programs.set(outline, { emit, program: compile(outline, emit) });
  return programs.get(outline)?.program;
}

function compile(outline: ScriptOutline, emit: Emit): LoadProgram {
  const { text, file, entered, atLoad, isTypeScript } = outline;
  const { earlyImports, isNative } = emit;
  const compiler = (out: CodeWriter): StatementCompiler =>
    new StatementCompiler(out, { text, entered, emit, isTypeScript });
  const declarations = declarationsOf(outline, compiler(new CodeWriter()), emit);
  const main = { parameters: [], code: lazily((out) => compiler(out).body(atLoad)) };
  const statements = once(() => statementsOf(outline, compiler));
  if (!isEsModule(outline))
    return {
      system: 'commonjs',
      isNative,
      main,
      statements,
      inlineRequests: () => requestsIn(commonJsOf(outline)),
      declarations,
      stars: [],
      assigns: assignmentFinder(outline),
    };

  const { imports, exports, stars } = moduleRecord(outline);
  for (const { target, value } of atLoad.flatMap((node) =>
    node.type === 'variables' && !emit.keepsDefaults ? node.declarators : [],
  ))
    if (dottedName(target) === DEFAULT_EXPORT && value?.type === 'name') exports.set('default', value.name);
  // A component's default export is made by its compiler, when all else has run.
  if (isComponent(file)) exports.set('default', DEFAULT_EXPORT);
  if (isComponent(file) && !declarations.has(DEFAULT_EXPORT))
    declarations.set(DEFAULT_EXPORT, { start: 0, end: 0, before: 'error' });
  const isBarrel = stars.length + exports.size > 1 && declarations.size === 0 && main.code().length === 0;
  return {
    system: 'bindings',
    main,
    statements,
    requests: requestsOf(outline),
    declarations,
    imports,
    exports,
    stars,
    isBarrel,
    earlyImports,
    isNative,
  };
}

function statementsOf(outline: ScriptOutline, compiler: (out: CodeWriter) => StatementCompiler): Statement[] {
  const { atLoad, text, parts } = outline;
  const statementOf = (node: Node): Statement => ({
    start: node.start,
    end: node.end,
    declares: namesDeclaredBy(node).map(({ name }) => name),
    isHoisted: node.type === 'function',
    source: () => sourceOf(node, text),
    code: lazily((out) => compiler(out).body([node])),
  });
  const commonJs = commonJsOf(outline);
  const writeValue = (out: CodeWriter, node: Node): void => compiler(out).value(node);
  const statements = commonJs
    ? statementsIn(
        commonJs,
        parts.flatMap((part) => part.parser.outermost.slice(directivesOf(part).length)),
        { text, statementOf, writeValue },
      )
    : atLoad.map(statementOf);
  return statements.sort((a, b) => Number(b.isHoisted) - Number(a.isHoisted));
}

/** Only a class can have its `export` inside it, after its decorators. */
function sourceOf(node: Node, text: string): string {
  const decorated = node.type === 'class' && node.isDecorated ? node.decorators.at(-1) : undefined;
  const rest = text.slice(decorated?.end ?? node.start, node.end);
  const source = decorated ? text.slice(node.start, decorated.end) + rest.replace(/\bexport\s+/, '') : rest;
  return source.replace(/\r\n?/g, '\n');
}

const requestsOf = ({ clauses }: ScriptOutline): Request[] =>
  clauses.flatMap(({ start, end, from, onlyTypes, names, isStar }) =>
    from && !onlyTypes && names.every(({ before }) => before !== '=')
      ? { start, end, specifier: from.specifier, isBare: names.length === 0 && !isStar }
      : [],
  );

function declarationsOf(
  outline: ScriptOutline,
  compiler: StatementCompiler,
  emit: Emit,
): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  const before = (node: Node, { name }: Name): Declaration['before'] => {
    if (node.type === 'function') return compiler.routine(node);
    if (node.type === 'const-enum') return emit.keepsConstEnums ? 'undefined' : 'unknown';
    if (node.type === 'enum' || node.type === 'namespace') return 'undefined';
    if (node.type !== 'variables' || !node.isVar) return 'error';
    // A `var` that is assigned in a second place may have been set by a function that ran early.
    outline.entered.add(ANY_BODY);
    const assignments = outline.text
      .split(name)
      .slice(1)
      .filter((after) => /^\s*(\?\?|\|\|)?=[^=]/.test(after));
    return assignments.length > 1 || node.declarators.some(({ value }) => !value) ? 'unknown' : 'undefined';
  };
  for (const node of outline.atLoad) {
    for (const name of namesDeclaredBy(node)) {
      // A namespace may merge with an earlier class or function.
      if (node.type === 'namespace' && declarations.has(name.name)) continue;
      declarations.set(name.name, new LazyDeclaration(name, () => before(node, name)));
    }
  }
  // The rest are `var`s inside blocks, and the variables of a component's instance.
  for (const name of outline.variables)
    if (!declarations.has(name)) declarations.set(name, { start: 0, end: 0, before: 'unknown' });
  return declarations;
}

/** Few variables are ever read early. */
class LazyDeclaration implements Declaration {
  readonly start: number;
  readonly end: number;
  private known?: Declaration['before'];

  constructor(
    name: Name,
    private readonly find: () => Declaration['before'],
  ) {
    this.start = name.start;
    this.end = name.end;
  }

  get before(): Declaration['before'] {
    return (this.known ??= this.find());
  }
}

function moduleRecord({ clauses, parts }: ScriptOutline): {
  imports: Map<string, Imported>;
  exports: Map<string, string | Imported>;
  stars: string[];
} {
  const imports = new Map<string, Imported>();
  const exports = new Map<string, string | Imported>(parts.flatMap(({ parser }) => [...parser.exported]));
  const stars: string[] = [];
  for (const { keyword, onlyTypes, names, isStar, from } of clauses) {
    if (onlyTypes) continue;
    if (isStar && from) stars.push(from.specifier);
    for (const { before, after, isType } of names) {
      if (isType || before === '=') continue;
      const imported = from && { specifier: from.specifier, name: before };
      if (keyword === 'export') exports.set(after, imported ?? before);
      else if (imported) imports.set(after, imported);
    }
  }
  return { imports, exports, stars };
}

/** It knows more names than the exports, which does no harm: it only rules out those that never appear. */
function assignmentFinder({ text, atLoad, entered }: ScriptOutline): (name: string) => boolean {
  let replacesExports: boolean | undefined;
  let names: Set<string | undefined> | undefined;
  const assignedBy = (node: Node): (string | undefined)[] => {
    if (node.type === 'object') return node.properties.map(({ key }) => key?.name);
    if (node.type === 'assignment' && node.left.type === 'member') return [node.left.key.name];
    return node.type === 'call' && dottedName(node.callee) === 'Object.defineProperty'
      ? [constantText(node.args[1])]
      : [];
  };
  return (name) => {
    if (name === WHOLE_EXPORTS)
      return (replacesExports ??=
        REPLACES_EXPORTS.test(text) ||
        atLoad.some((node) => node.type === 'assignment' && dottedName(node.left) === WHOLE_EXPORTS));
    entered.add(ANY_BODY);
    return (names ??= new Set(nodesIn(atLoad).flatMap(assignedBy))).has(name);
  };
}
