// Moving a `require` out of its function.
import { Lines } from '../../../../common/lines';
import type { Edit } from '../../../../common/source-change';
import { lineEndOf, lineStartBefore } from '../../../fix';
import type { Hoister, LateImport } from '../../../hoister';
import { isExcuse } from '../../../excuses';
import type { Link, TopLevels } from '../../../language';
import { type CommonJs, commonJsOf, treeOf } from '../../commonjs/module';
import type { Tree } from '../../commonjs/object-uses';
import { type RequiredName, requiredArgument, requiringsIn } from '../../commonjs/requires';
import { isOutermost } from '../../declarations/mentions';
import type { ScriptOutline } from '../../outline/outline';
import type { Name, Node, Variables } from '../../outline/syntax';
import { namesDeclaredBy } from '../../outline/nodes';
import type { BypassRule } from '../bypass';
import { withImports } from '../existing-file';

interface LateRequire extends LateImport {
  readonly specifier: string;
  /** Both are empty or absent if it has an obstacle. */
  readonly names: readonly RequiredName[];
  readonly declaration?: Variables;
}

const CHEAP = /^(node:)?(assert|events|fs|os|path|url|util)$/;
const OF_THE_PLATFORM = /\bprocess\.(platform|arch|versions?|env)\b|\btypeof (window|document|process)\b/;

export class RequireHoister implements Hoister {
  constructor(
    private readonly sources: TopLevels,
    private readonly rule: BypassRule,
  ) {}

  lateImportsIn(file: string): LateRequire[] {
    const lazy = this.sources.links(file).filter(({ kind, isInline }) => kind === 'lazy' && isInline);
    const outline = lazy.length > 0 ? (this.sources.outline(file) as ScriptOutline) : undefined;
    const module = outline && commonJsOf(outline);
    if (!outline || !module) return [];
    const [tree, lines] = [treeOf(outline), new Lines(outline.text)];
    return tree.nodes.flatMap((call) => {
      const argument = requiredArgument(call);
      const isAt = ({ span }: Link): boolean => {
        const at = lines.startOf(span.line) + span.column;
        return argument !== undefined && argument.start <= at && at < argument.end;
      };
      const link = argument && lazy.find(isAt);
      return link ? this.lateRequire(call, link, outline, module) : [];
    });
  }

  private lateRequire(call: Node, link: Link, outline: ScriptOutline, module: CommonJs): LateRequire {
    const tree = treeOf(outline);
    const around = ancestorsOf(call, tree);
    const found = {
      file: outline.file,
      start: call.start,
      end: call.end,
      links: [link],
      specifier: link.specifier,
      names: [],
    };
    const declaration = around.slice(0, 2).find((node) => node.type === 'variables');
    const [requiring] = declaration
      ? requiringsIn(
          { ...declaration, node: declaration, heading: { exportAt: declaration.start } },
          new Set(),
        )
      : [];
    const refused = (obstacle: string): LateRequire => ({ ...found, obstacle, doubt: obstacle });
    if (!declaration || !requiring || declaration.declarators.length > 1)
      return refused('it is no declaration of its own');
    const obstacle = obstacleTo(declaration, outline, module, link.specifier, requiring.names);
    if (obstacle) return refused(obstacle);
    const doubt = doubtAboutPlace(around, outline.text) ?? this.doubtAbout(link.target, requiring.names);
    return {
      ...found,
      names: requiring.names,
      takes: requiring.names.map(({ name }) => name),
      declaration,
      doubt,
    };
  }

  private doubtAbout(target: string, names: readonly RequiredName[]): string | undefined {
    const { rule, sources } = this;
    if (rule.mocks().mocks(target) || names.some(({ name }) => rule.mocks().replaces(target, name)))
      return `a test replaces ${this.sources.shortName(target)} or spies on it`;
    if (rule.reloaded().has(target)) return `some code loads ${this.sources.shortName(target)} afresh`;
    const whyOpen = sources.topLevel(target)?.exportsObject?.whyOpen;
    return whyOpen && `${this.sources.shortName(target)} ${whyOpen}`;
  }

  clashOf(one: LateImport, other: LateImport): string | undefined {
    const [a, b] = [one, other] as LateRequire[];
    const clash = a.names.find(({ local, name }) =>
      b.names.some(
        (each) => each.local === local && (each.name !== name || a.links[0].target !== b.links[0].target),
      ),
    );
    return clash && `another function requires something else as ${clash.local}`;
  }

  packageLoadedBy(file: string): string | undefined {
    const imports = this.sources.topLevel(file)?.imports ?? [];
    return imports.find(({ link, onlyTypes, specifier }) => !link && !onlyTypes && !CHEAP.test(specifier))
      ?.specifier;
  }

  edits(imports: readonly LateImport[]): Edit[] {
    const outline = this.sources.outline(imports[0].file) as ScriptOutline;
    const { text } = outline;
    const { requirings } = commonJsOf(outline) as CommonJs;
    const atTop = new Set(requirings.flatMap(({ names }) => names.map(({ local }) => local)));
    const edits: Edit[] = [];
    const lines: string[] = [];
    for (const { declaration, names, specifier } of imports as readonly LateRequire[]) {
      const {
        start,
        end,
        declarators: [{ target }],
      } = declaration as Variables;
      const added = names.filter(({ local }) => !atTop.has(local));
      for (const { local } of added) atTop.add(local);
      const removal = removalOf(text, start, end);
      edits.push(removal);
      if (added.length === 0) continue;
      const list = added.map((name) => text.slice(name.start, name.end)).join(', ');
      const last =
        target.type === 'object'
          ? requirings.find((each) => each.specifier === specifier && each.pattern)?.names.at(-1)
          : undefined;
      const written =
        text.slice(start, end).replace(/;$/, '') + (/^;|;$/.test(text.slice(end - 1, end + 1)) ? ';' : '');
      if (last) edits.push({ start: last.end, end: last.end, text: `, ${list}` });
      else
        lines.push(
          target.type === 'object'
            ? written
                .replace(/(?<=\{)(\s?)[^]*?(?=\s?\})/, (_, pad: string) => (pad === '' ? '' : ' ') + list)
                .replace(/[\r\n]\s*\}/, ' }')
            : written,
        );
    }
    return lines.length > 0
      ? withImports(edits, lines.join(lineEndOf(text)), outline, lineEndOf(text))
      : edits;
  }
}

function ancestorsOf(node: Node, tree: Tree): Node[] {
  const all: Node[] = [];
  for (let each = tree.parentOf(node); each; each = tree.parentOf(each)) all.push(each);
  return all;
}

function obstacleTo(
  declaration: Variables,
  outline: ScriptOutline,
  module: CommonJs,
  specifier: string,
  names: readonly RequiredName[],
): string | undefined {
  const { text } = outline;
  const tree = treeOf(outline);
  const holder = tree.parentOf(declaration);
  const hasLine =
    /^[ \t]*$/.test(text.slice(lineStartBefore(text, declaration.start), declaration.start)) &&
    /^;?[ \t]*(\/\/.*)?[\r\n]/.test(text.slice(declaration.end, declaration.end + 300));
  if (!hasLine || (holder?.type !== 'block' && holder?.type !== 'function'))
    return 'it shares its line or its place with other code';
  if (/\beval\(/.test(text)) return 'its file uses eval';
  const declared = namesDeclaredBy(declaration);
  if (!isOutermost('require', declared[0].scope)) return 'require means something else there';
  for (const [index, variable] of declared.entries()) {
    const { name } = variable;
    const namesakes = tree.nodes.filter(
      (node): node is Name => node.type === 'name' && node.name === name && node !== variable,
    );
    const isOwn = (node: Name): boolean => holder.start <= node.start && node.end <= holder.end;
    const isDeclaredAgain = (node: Name): boolean =>
      tree.nodes.some(
        (each) => each.type === 'variables' && each.isVar && namesDeclaredBy(each).includes(node),
      );
    if (namesakes.some((node) => isOwn(node) && (tree.isAssigned(node) || isDeclaredAgain(node))))
      return `${name} is bound again in its function`;
    if (isShadowed(variable)) return `${name} is shadowed by a variable around it`;
    const isAtTop = module.requirings.some(
      (each) =>
        each.specifier === specifier &&
        each.names.some((other) => other.local === name && other.name === names[index].name),
    );
    if (!isAtTop && ([...outline.variables].includes(name) || tree.outerUsesOf(name).length > 0))
      return `${name} already means something else at the top`;
  }
  return undefined;
}

/** Whether a scope between its own and the top level declares the name too. */
function isShadowed({ name, scope }: Name): boolean {
  let count = 0;
  for (let each = scope; each.outer; each = each.outer) count += Number(each.variables?.has(name) === true);
  return count > 1;
}

function doubtAboutPlace(around: readonly Node[], text: string): string | undefined {
  for (const [index, node] of around.entries()) {
    if (node.type === 'try' && node.handler && node.block === around[index - 1])
      return 'it is in a try, as an optional dependency would be';
    const test = node.type === 'branching' || node.type === 'conditional' ? node.test : undefined;
    const condition = test ? text.slice(test.start, test.end) : '';
    if (OF_THE_PLATFORM.test(condition))
      return `it runs only on some platforms (${condition.replace(/\s+/g, ' ')})`;
  }
  return undefined;
}

const COMMENTS_ABOVE = /(?:^[ \t]*\/\/.*\r?\n)+(?![^])/m;
const SILENCES = /eslint-disable(-next)?-line (\w+\/)?global-require/;

/** With the comments that only excuse it, and with the blank line below it if it starts its block. */
function removalOf(text: string, start: number, end: number): Edit {
  const lineStart = lineStartBefore(text, start);
  const [rest, comment = ''] = /^;?[ \t]*(\/\/.*)?(?:\r\n?|\n)/.exec(text.slice(end, end + 300)) as string[];
  const goes = (words: string): boolean => isExcuse(words.replace(SILENCES, '').replaceAll('//', ' '));
  const above = COMMENTS_ABOVE.exec(text.slice(Math.max(0, lineStart - 500), lineStart))?.[0] ?? '';
  const from = goes(above) ? lineStart - above.length : lineStart;
  if (!goes(comment)) return { start, end: end + rest.indexOf('//'), text: '' };
  const gap = /\{\s*$/.test(text.slice(Math.max(0, from - 200), from))
    ? /^[ \t]*\r?\n/.exec(text.slice(end + rest.length, end + rest.length + 200))?.[0]
    : '';
  return { start: from, end: end + rest.length + (gap?.length ?? 0), text: '' };
}
