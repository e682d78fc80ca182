// The imports in a Python file's functions, and what speaks against having each at the top.
import { nameOf } from '../../../common/paths';
import type { LateImport } from '../../hoister';
import {
  linksByOffset,
  type PythonName,
  type PythonStatement,
  statementsOf,
  variableOf,
} from '../declarations/import-statements';
import { hasWord, lastPartOf } from '../declarations/outside-uses';
import type { PythonPiece } from '../declarations/pieces';
import { type PythonTopLevel, standsAlone } from '../declarations/top-level';
import { ancestorsOf, definitionsAround, type Scope, scopeOf, type Visit } from '../declarations/walk';
import { isBuiltIn } from '../load/built-ins';
import { type Import, namesBoundBy, type Node } from '../outline/syntax';
import type { Workspace } from '../workspace';

export interface PythonLateImport extends LateImport {
  readonly node: Import;
  readonly statements: readonly PythonStatement[];
}

const OF_THE_PLATFORM =
  /\b(platform|os\.name|version_info|IS_[A-Z]+|[A-Z_]*(WINDOWS|WIN32|MACOS|LINUX|PYPY)\w*)\b/;
/** What a function may do for the sake of an import below. */
const PREPARES =
  /\bsys\.(path|modules)\b|\bos\.(chdir|environ\[.*\] *=|environ\.(setdefault|update))|\b(setup|configure|patch_all|reload)\(/;
const LOOP_VARIABLES = /^[ \t]*(async )?for [\w, ()]+? in /gm;
/** These run before a framework or a project is ready to be imported. */
const RUNS_EARLY =
  /(^|\/)(apps|manage|setup|conftest|wsgi|asgi|\w*settings|settings\/\w+|migrations\/\w+)\.py$/;

export function lateImportsIn(file: string, workspace: Workspace): PythonLateImport[] {
  const lazy = workspace.modules.links(file).filter(({ kind }) => kind === 'lazy');
  const top = lazy.length > 0 ? workspace.modules.topLevel(file) : undefined;
  if (!top) return [];
  const links = linksByOffset(top.text, lazy);
  const found = top.pieces
    .filter(({ start, end }) => [...links.keys()].some((at) => start <= at && at < end))
    .flatMap((piece) =>
      piece.walk().visits.flatMap((visit) => {
        const { node, isLater } = visit;
        const statements = node.type === 'import' && isLater ? statementsOf(node, links, false) : [];
        const own = statements.flatMap(({ link }) => link ?? []);
        if (node.type !== 'import' || own.length === 0) return [];
        const place = new Place(top, piece, visit, statements, workspace);
        const obstacle = place.obstacle();
        return {
          file,
          start: node.start,
          end: node.end,
          node,
          statements,
          links: own,
          obstacle: obstacle ?? place.whyLastInBlock(),
          doubt: obstacle ?? place.doubt() ?? place.whyLastInBlock(),
        };
      }),
    );
  return found.sort((a, b) => a.start - b.start);
}

/** Whether two imports give a variable the same value. Those of `import a.b` and `import a.c` do. */
export function meanTheSame(
  one: PythonName,
  first: PythonStatement,
  other: PythonName,
  second: PythonStatement,
): boolean {
  const isPlainModule = ({ from, written }: PythonName): boolean =>
    from === undefined && written.alias === undefined;
  if (isPlainModule(one) || isPlainModule(other)) return isPlainModule(one) && isPlainModule(other);
  return first.link !== undefined && first.link.target === second.link?.target && one.name === other.name;
}

/** One import in its surroundings. */
class Place {
  private readonly file: string;
  private readonly node: Import;

  constructor(
    private readonly top: PythonTopLevel,
    private readonly piece: PythonPiece,
    private readonly visit: Visit,
    private readonly statements: readonly PythonStatement[],
    private readonly workspace: Workspace,
  ) {
    this.file = piece.file;
    this.node = visit.node as Import;
  }

  obstacle(): string | undefined {
    const { top, node, visit, statements } = this;
    if (!standsAlone(node, top.text)) return 'it shares its line with other code';
    if (statements.some(({ link, isStar }) => !link || isStar) || node.isLazy)
      return 'it does more than import files of the workspace by name';
    if (!visit.scope?.parameters) return 'it makes an attribute of a class';
    if (!this.piece.walk().isWhole) return 'a function near it has a syntax error';
    for (const statement of statements)
      for (const name of statement.names) {
        const clash = this.clashInFunction(variableOf(name), visit.scope) ?? this.clashAtTop(name, statement);
        if (clash) return clash;
      }
    return undefined;
  }

  /** An obstacle too, but a doubt tells the user more. */
  whyLastInBlock(): string | undefined {
    return this.siblings().every(({ type }) => type === 'import')
      ? 'its block holds nothing but imports'
      : undefined;
  }

  private clashInFunction(variable: string, scope: Scope): string | undefined {
    const binds = ({ node }: Visit): boolean =>
      node.type === 'import'
        ? node !== this.node &&
          node.names.some(({ name, alias }) => (alias ?? name.split('.')[0]) === variable)
        : namesBoundBy(node).some(({ name }) => name === variable);
    if (scope.suite?.globals.has(variable) || scope.suite?.nonlocals.has(variable))
      return `it assigns the outer variable ${variable}`;
    const isBoundAgain =
      scope.parameters?.includes(variable) ||
      this.piece
        .walk()
        .visits.some(
          (each) => each.scope?.suite?.nonlocals.has(variable) || (each.scope === scope && binds(each)),
        );
    if (isBoundAgain) return `${variable} is bound again in its function`;
    if (/^__.*[^_]$/.test(variable)) return `${variable} is a private name of its class`;
    return (
      scopeOf(variable, { names: new Set(), outer: scope.outer }) &&
      `${variable} is shadowed by a variable of a function around it`
    );
  }

  private clashAtTop(name: PythonName, statement: PythonStatement): string | undefined {
    const { top, file, workspace } = this;
    const variable = variableOf(name);
    const namesakes = top.imports.flatMap((other) =>
      other.names.filter((each) => variableOf(each) === variable).map((each) => ({ each, other })),
    );
    const isSame = namesakes.every(
      ({ each, other }) => !other.isConditional && meanTheSame(name, statement, each, other),
    );
    const binders = workspace.modules.sources.attributes.bindersOf(file, variable);
    const isScriptsOwn = namesakes.length === 0 && workspace.modules.outline(file).top?.bound.has(variable);
    if (
      !isSame ||
      isScriptsOwn ||
      binders.some(({ imported }) => !imported) ||
      top.attributes?.rebound.has(variable)
    )
      return `${variable} already means something else at the top`;
    if (namesakes.some(({ other }) => other.onlyTypes && !other.isPlain))
      return `${variable} is imported for type checkers among other code`;
    if (binders.length > 0) return undefined;
    // `from . import a` only gives a package what loading `a` gives it anyway.
    const isOwnModule =
      name.name === '*' &&
      workspace.modules.naming.moduleNamed(file, `.${variable}`) === statement.link?.target;
    return isBuiltIn(variable) || !(isOwnModule || workspace.mayGain(file, variable))
      ? `${variable} would hide another name`
      : undefined;
  }

  private siblings(): readonly Node[] {
    const { node, scope, parent } = this.visit;
    const lists =
      parent?.node.type === 'function' ? [scope?.suite?.statements] : Object.values(parent?.node ?? {});
    return lists.find((list): list is Node[] => Array.isArray(list) && list.includes(node)) ?? [node];
  }

  /** The most certain reason comes first. */
  doubt(): string | undefined {
    const first = (why: (statement: PythonStatement) => string | undefined): string | undefined =>
      this.statements.map(why).find(Boolean);
    return (
      first((statement) => this.whyMayChange(statement)) ??
      this.doubtAboutPlace() ??
      first((statement) => this.doubtAboutNames(statement))
    );
  }

  private doubtAboutPlace(): string | undefined {
    const { top, file, visit, piece, node } = this;
    const { text } = top;
    const holders = definitionsAround(visit);
    if (holders.some(({ name }) => name.name === 'ready') && /\bAppConfig\b/.test(text))
      return "it is in Django's ready(), which runs only once the apps have loaded";
    if (RUNS_EARLY.test(file))
      return `${this.workspace.modules.shortName(file)} may be loaded before the project is ready to be imported`;
    if (holders.at(-1)?.name.name === '__getattr__')
      return 'its module loads it on demand, through __getattr__';
    const path = [node, ...ancestorsOf(visit).map((each) => each.node)];
    for (const around of path) {
      if (
        around.type === 'try' &&
        around.catches.length > 0 &&
        around.body.some((each) => path.includes(each))
      )
        return 'it is in a try, as an optional dependency would be';
      const condition = around.type === 'if' ? text.slice(around.condition.start, around.condition.end) : '';
      if (OF_THE_PLATFORM.test(condition))
        return `it runs only on some platforms (${condition.replace(/\s+/g, ' ')})`;
    }
    if (piece.block.kind === 'main' || piece.block.nodes[0].type !== 'definition')
      return 'its function is only defined on a branch';
    if (PREPARES.test(text.slice(holders[0].start, node.start)))
      return 'its function prepares something before it';
    if (/\b(locals|eval|exec)\(|\bvars\(\)/.test(text.slice(holders[0].start, holders[0].end)))
      return 'its function may use it by name';
    if (top.attributes?.isOpen || this.workspace.modules.sources.attributes.hasUnknownStar(file))
      return 'its file binds names unseen';
    return undefined;
  }

  private whyMayChange({ link, names }: PythonStatement): string | undefined {
    const { uses } = this.workspace;
    const target = link?.target as string;
    const swapper = uses.swapperOf(target);
    if (swapper)
      return `${this.workspace.modules.shortName(swapper)} may put another module in the place of ${this.workspace.modules.shortName(target)}`;
    for (const name of names) {
      const variable = variableOf(name);
      const why = name.name === '*' ? this.whyModuleUnsteady(target) : this.whyUnsteady(target, name.name);
      if (why) return `${name.written.name} ${why}`;
      const patcher = uses.replacerOf(this.file, variable);
      if (patcher)
        return `${this.workspace.modules.shortName(patcher)} patches ${variable} in this module, which the function does not see today`;
    }
    return undefined;
  }

  private doubtAboutNames({ names }: PythonStatement): string | undefined {
    const { file, node, top, visit } = this;
    const { modules } = this.workspace;
    const holder = definitionsAround(visit)[0];
    for (const name of names) {
      const variable = variableOf(name);
      if (!hasWord(top.text.slice(holder.start, node.start) + top.text.slice(node.end, holder.end), variable))
        return 'nothing uses it, so it is there for its effects';
      const isNewName = modules.sources.attributes.bindersOf(file, variable).length === 0;
      if (isNewName && nameOf(file) === '__init__.py' && !variable.startsWith('_') && name.name !== '*')
        return `${variable} would become a name of the package`;
      // That is harmless, but Flake8 and Ruff report it by default.
      if (isNewName && top.text.match(LOOP_VARIABLES)?.some((loop) => hasWord(loop, variable)))
        return `${variable} would be shadowed by the variable of a loop`;
    }
    return undefined;
  }

  private whyUnsteady(target: string, name: string): string | undefined {
    const { names } = this.workspace;
    const meaning = names.meaningOf(target, name);
    const isOnBranch =
      meaning.kind === 'declared' &&
      meaning.piece.block.nodes.every(({ type }) => type !== 'definition' && type !== 'assignment');
    return names.whyUnsteady(target, name) ?? (isOnBranch ? 'is only defined on a branch' : undefined);
  }

  private whyModuleUnsteady(target: string): string | undefined {
    const { modules, uses } = this.workspace;
    const outer = modules.naming.packagesAbove(target).at(-1);
    const name = lastPartOf(target);
    const replacer = outer && uses.replacerOf(outer, name);
    if (replacer) return `is patched or reassigned in ${this.workspace.modules.shortName(replacer)}`;
    const binders = outer ? modules.sources.attributes.bindersOf(outer, name) : [];
    return binders.some(
      ({ statement, imported }) => statement?.link?.target !== target || imported?.name !== '*',
    )
      ? 'names both a module and something else'
      : undefined;
  }
}
