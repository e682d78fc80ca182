// A CommonJS file, read as far as possible like an ES module: what it requires, and what it exports under which name.
import { groupBy } from '../../../common/group-by';
import { memoizeWeakly } from '../../../common/memoize';
import type { ExportsObject, ObjectEntry } from '../../exports-object';
import { isComponent } from '../dialect';
import { dottedName, nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import type { Node, Outermost } from '../outline/syntax';
import { type ExportStatement, exportStatementOf } from './export-statements';
import { entriesOf, type Export, exportOf, type MemberUse } from './exports';
import { Tree } from './object-uses';
import { isOwnExports, type Requiring, requiringsIn } from './requires';
import { OuterVariables } from './variables';
import { whyOpen } from './why-open';

export const isEsModule = ({ file, parts }: ScriptOutline): boolean =>
  isComponent(file) || /\.m[jt]s$/.test(file) || parts.some(({ parser }) => parser.isModule);

export const treeOf = memoizeWeakly((outline: ScriptOutline) => new Tree(outline.atLoad));

/** Nothing for an ES module, for TypeScript, and for a file of which some code cannot be read or may be skipped. */
export const commonJsOf = (outline: ScriptOutline): CommonJs | undefined => readOnce(outline).module;

const readOnce = memoizeWeakly((outline: ScriptOutline): { module?: CommonJs } => {
  if (outline.hasErrors || outline.isTypeScript || isEsModule(outline)) return {};
  try {
    const returns = nodesIn(outline.atLoad, ({ type }) => type !== 'function').some(
      (node) => node.type === 'unary' && node.operator === 'return',
    );
    const hasErrors = treeOf(outline).nodes.some(
      (node) => node.type === 'function' && node.body.read().hasErrors,
    );
    const hasOwnRequire = [...outline.variables].some((name) => /^(require|module|exports)$/.test(name));
    const hasWith = /(^|[;{})])\s*with\s*\(/m.test(outline.text);
    return returns || hasErrors || hasOwnRequire || hasWith ? {} : { module: new CommonJs(outline) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return {};
  }
});

export class CommonJs implements ExportsObject {
  readonly requirings: readonly Requiring[];
  /** The last of the statements at its top that do nothing but require. */
  readonly lastLeading?: Outermost;
  readonly usesParent: boolean;
  /** If it is present, the lists below are empty. */
  readonly whyOpen?: string;
  readonly statements: readonly ExportStatement[] = [];
  readonly exports: readonly Export[] = [];
  readonly entries: ReadonlyMap<string, ObjectEntry> = new Map();
  /** The mentions of `exports` and `module.exports` in other code. */
  readonly ownUses: readonly Node[] = [];
  readonly memberUses: readonly MemberUse[] = [];
  /** The statement `module.exports = …`. */
  readonly replacing?: ExportStatement;

  constructor(outline: ScriptOutline) {
    const tree = treeOf(outline);
    const variables = new OuterVariables(outline.atLoad, tree);
    const outermost = outline.parts.flatMap(({ parser }) => parser.outermost);
    this.requirings = outermost.flatMap((statement) => requiringsIn(statement, variables.changing));
    this.lastLeading = lastLeading(outermost, this.requirings);
    this.usesParent = tree.nodes.some(
      (node) =>
        dottedName(node) === 'module.parent' && tree.follow(node).some(({ path }) => path[0] === 'exports'),
    );

    const statements = outermost.flatMap((statement) => exportStatementOf(statement) ?? []);
    const targets = new Set(statements.flatMap((each) => each.targets));
    const ownUses = tree.nodes.filter((node) => isOwnExports(node) && !targets.has(node));
    this.whyOpen = whyOpen(statements, ownUses, tree, variables);
    if (this.whyOpen) return;

    [this.statements, this.ownUses] = [statements, ownUses];
    this.replacing = statements.find(({ replacement }) => replacement);
    this.exports = statements.flatMap(({ entries }) => entries.map((entry) => exportOf(entry, variables)));
    const byName = new Map(this.exports.map((each) => [each.name, each]));
    this.memberUses = ownUses.flatMap((node) => {
      const member = tree.parentOf(node);
      const exported = member?.type === 'member' && byName.get(member.key.name ?? '');
      return exported ? { member, exported } : [];
    });
    this.entries = entriesOf(this, tree, variables);
  }

  get replacedAt(): number | undefined {
    return this.replacing?.statement.end;
  }

  get isValue(): boolean {
    return this.replacing !== undefined && this.replacing.replacement?.type !== 'object';
  }

  get hidesNames(): boolean {
    return this.exports.some(({ list, kind }) => list && (kind !== 'alias' || !this.replacing));
  }
}

function lastLeading(
  outermost: readonly Outermost[],
  requirings: readonly Requiring[],
): Outermost | undefined {
  const byStatement = groupBy(requirings, ({ statement }) => statement);
  const onlyRequires = (statement: Outermost): boolean =>
    byStatement.get(statement)?.length ===
    (statement.node?.type === 'variables' ? statement.node.declarators.length : 1);
  const code = outermost.filter(({ node }) => node && node.type !== 'literal');
  const end = code.findIndex((statement) => !onlyRequires(statement));
  return code.slice(0, end < 0 ? undefined : end).at(-1);
}
