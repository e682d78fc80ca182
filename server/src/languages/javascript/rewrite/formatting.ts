// How long a project lets a line of imports be, and how it spreads a longer one.
import type { FileTree } from '../../../common/file-tree';
import { ancestorsOf, childOf, isInside } from '../../../common/paths';
import { indentAt, lineEndOf } from '../../fix';
import type { ScriptOutline } from '../outline/outline';
import type { Clause } from '../outline/syntax';
import type { Style } from './import-style';

const CONFIGURATION =
  /^(\.prettierrc.*|prettier\.config\..*|biome\.jsonc?|\.oxfmtrc\..*|deno\.jsonc?|dprint\.json)$/;
const USUAL_WIDTH = 80;

/** The text of the nearest formatter's configuration. */
export function formatterSettings(start: string, tree: FileTree): string {
  for (const folder of ancestorsOf(start).filter((each) => isInside(each, tree.root))) {
    const [name] = tree.list(folder, (each) => CONFIGURATION.test(each));
    if (name) return tree.text(childOf(folder, name)) ?? '';
  }
  return '';
}

export function styleIn({ text, clauses }: ScriptOutline, like: Clause | undefined, settings: string): Style {
  const written = clauses.filter(({ from }) => from).map(({ start, end }) => text.slice(start, end));
  const lists = written.filter((each) => each.includes('{'));
  const spread = lists.find((each) => /\{\s*\n/.test(each));
  const width = Math.max(
    Number(/(?:print|line)Width["']?\s*[:=]\s*(\d+)/.exec(settings)?.[1] ?? USUAL_WIDTH),
    ...lists.filter((each) => each.includes(',') && !each.includes('\n')).map(({ length }) => length),
  );
  const model = like ?? clauses.find(({ from }) => from) ?? clauses[0];
  return {
    quote: text[model.from?.start ?? -1] ?? "'",
    padding: /\{\S/.test(lists.find((each) => !each.includes('\n')) ?? '') ? '' : ' ',
    semicolon: text[model.end - 1] === ';' ? ';' : '',
    lineEnd: lineEndOf(text) + indentAt(text, model.start),
    inlinesTypes: clauses.some(({ names }) => names.some(({ isType }) => isType)),
    limitsWidth: settings !== '',
    wrapping: {
      width,
      indent: /\{\r?\n([ \t]+)\S/.exec(spread ?? text)?.[1] ?? '  ',
      lastComma: (spread ? /,\s*\}/.test(spread) : !/trailingCommas?["']?\s*[:=]\s*["']?none/.test(settings))
        ? ','
        : '',
    },
  };
}
