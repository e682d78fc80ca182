// Reads which members a script's statements give to which objects. What a function assigns is read only for a mixin.
import { once } from '../../../common/memoize';
import type { Range } from '../../../common/range';
import { WHOLE_EXPORTS } from '../../load-program';
import { type Mixin, PARENT_EXPORTS, type Path, pathTo, type Wiring } from '../../wiring';
import { usesOfThis } from '../commonjs/object-uses';
import { isOwnExports, requiredArgument } from '../commonjs/requires';
import { dottedName, nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import { isFree } from '../outline/scope';
import type { Call, FunctionNode, Name, Node, ObjectNode } from '../outline/syntax';
import { OWN_EXPORTS } from './commonjs';
import { isOutermost } from './mentions';

interface Setting {
  readonly outline: ScriptOutline;
  readonly isModule: boolean;
  /** The file that a `require` leads to, by the offset of its argument. */
  readonly targetAt: (offset: number) => string | undefined;
}

export function wiringOf(setting: Setting): Wiring {
  const { outline, isModule } = setting;
  const reader = new WiringReader(setting);
  reader.readAll(outline.atLoad);
  if (!isModule) reader.noteUses(nodesIn(outline.atLoad).filter(isOwnExports));
  return reader.wiring;
}

class WiringReader {
  readonly wiring: Wiring = { assignments: [], targets: new Set(), copies: [], calls: [], uses: [] };

  /** With `mixin`, it reads that function's body. */
  constructor(
    private readonly setting: Setting,
    private readonly mixin?: FunctionNode,
  ) {}

  readAll(statements: readonly Node[]): void {
    const holdsStatements = ({ type }: Node): boolean => ['block', 'conditional', 'try'].includes(type);
    for (const node of nodesIn(statements, holdsStatements)) {
      if (node.type === 'assignment') this.assign([], node, node);
      else if (node.type === 'call') this.call(node);
      else if (node.type === 'variables')
        for (const { target, value } of node.declarators) this.declare(target, value);
      else if ((node.type === 'function' || node.type === 'class') && node.declares)
        this.assign([node.declares], node, node);
    }
  }

  noteUses(nodes: readonly Node[], pathOf = (node: Node): Path | undefined => this.pathOf(node)): void {
    for (const node of nodes) {
      const path = pathOf(node);
      if (path) this.wiring.uses.push({ start: node.start, end: node.end, path });
    }
  }

  private declare(target: Node, value: Node | undefined): void {
    if (value && target.type === 'name')
      this.assign([target], value, { start: target.start, end: value.end });
  }

  /** `variables` are those that the statement declares. In `a = b.c = value`, all the targets are one object. */
  private assign(variables: readonly Name[], value: Node, range: Range): void {
    const targets: Node[] = [...variables];
    for (; value.type === 'assignment' && value.operator === '='; value = value.right)
      if (value.left.type === 'member' || isOwnExports(value.left)) targets.push(value.left);
    const [first, ...others] = targets.flatMap((target) => this.pathOf(target) ?? []);
    if (!first) return;
    for (const { start } of targets) this.wiring.targets.add(start);
    // The top level's variables are declared by its pieces.
    this.define(first, value, variables.length > 0 && !this.mixin ? undefined : range);
    for (const to of others)
      if (nameOf(to) !== nameOf(first)) this.wiring.assignments.push({ to, sameAs: first });
  }

  private define(to: Path, value: Node, range: Range | undefined): void {
    const isListed = value.type === 'object' && to.names.at(-1) === WHOLE_EXPORTS;
    // `const a = b.c` is a declaration like any other in an ES module.
    const isAlias = range !== undefined || !this.setting.isModule;
    this.wiring.assignments.push({
      to,
      code: range && { start: range.start, end: range.end, name: nameOf(to) },
      sameAs: isAlias ? this.pathOf(value) : undefined,
      isListed,
      asMixin: value.type === 'function' ? once(() => this.asMixin(value)) : undefined,
    });
    if (isListed) this.list(to, value);
    else if (value.type === 'call' && isObjectAssign(value)) this.copy(to, value.args);
    else if (value.type === 'function' && to.names.length > 1)
      this.noteUses(usesOfThis([value], value.isArrow ? undefined : value), () => ({
        file: to.file,
        names: to.names.slice(0, -1),
      }));
  }

  private list(owner: Path, { properties }: ObjectNode): void {
    for (const property of properties) {
      const { key, value } = property;
      if (!key) this.copy(owner, [value.type === 'unary' ? value.operand : value]);
      else if (key.name !== undefined)
        this.define(pathTo(owner, key.name), value, value.type === 'name' ? undefined : property);
    }
  }

  private copy(into: Path, sources: readonly Node[]): void {
    for (const source of sources) {
      const from = this.pathOf(source);
      if (from) this.wiring.copies.push({ into, from });
      else if (source.type === 'object') this.list(into, source);
    }
  }

  private call(node: Call): void {
    const args = node.args.map((each) => this.pathOf(each));
    if (isObjectAssign(node)) return args[0] && this.copy(args[0], node.args.slice(1));
    const callee = this.pathOf(node.callee);
    if (callee && args.some((each) => each)) this.wiring.calls.push({ callee, args });
  }

  private asMixin(node: FunctionNode): Mixin | undefined {
    if (this.mixin) return undefined;
    const reader = new WiringReader(this.setting, node);
    const { statements } = node.body.read();
    reader.readAll(statements);
    const parameters = node.parameters.map((each) => reader.pathOf(each));
    const { assignments, copies } = reader.wiring;
    const owners = [...assignments.map(({ to }) => to), ...copies.map(({ into }) => into)];
    if (!owners.some(({ names }) => parameters.some((each) => each?.names[0] === names[0]))) return undefined;
    reader.noteUses(
      nodesIn(statements).filter((each) => each.type === 'name' && !isOutermost(each.name, each.scope)),
    );
    return { ...reader.wiring, parameters };
  }

  private pathOf(node: Node): Path | undefined {
    const members: string[] = [];
    for (; node.type === 'member' && !isOwnExports(node); node = node.object) {
      if (node.key.name === undefined) return undefined;
      members.unshift(node.key.name);
    }
    const root = this.rootOf(node);
    const isOfParent = root && [...root.names, ...members.slice(0, 2)].join('.') === PARENT_EXPORTS;
    if (isOfParent) return { file: root.file, names: [PARENT_EXPORTS, ...members.slice(2)] };
    return root && pathTo(root, ...members);
  }

  private rootOf(node: Node): Path | undefined {
    const { outline, targetAt } = this.setting;
    const argument = requiredArgument(node);
    const file = argument ? targetAt(argument.start) : outline.file;
    if (file && (argument || isOwnExports(node))) return { file, names: [WHOLE_EXPORTS] };
    if (!file || node.type !== 'name' || node.name === 'this') return undefined;
    if (isOutermost(node.name, node.scope)) return { file, names: [node.name] };
    const { mixin } = this;
    // The suffix keeps a mixin's variables apart from those of the top level.
    const isOfMixin = mixin && isFree(node.name, node.scope, mixin.body.scope);
    return isOfMixin || mixin?.parameters.includes(node)
      ? { file, names: [`${node.name}@${mixin.start}`] }
      : undefined;
  }
}

const isObjectAssign = ({ callee }: Call): boolean => dottedName(callee) === 'Object.assign';

/** `User.create`, `exports.create` or `module.exports`. */
function nameOf({ names: [variable, ...members] }: Path): string {
  const isExport = variable === WHOLE_EXPORTS && members.length > 0;
  return [isExport ? OWN_EXPORTS : variable.replace(/@\d+$/, ''), ...members].join('.');
}
