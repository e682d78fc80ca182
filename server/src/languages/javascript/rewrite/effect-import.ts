import type { FileTree } from '../../../common/file-tree';
import { applyEdits, type Edit, editsInTurn } from '../../../common/source-change';
import type { TopLevels } from '../../language';
import { commonJsOf } from '../commonjs/module';
import type { ScriptOutline } from '../outline/outline';
import type { Resolver } from '../resolve/resolver';
import { requireForEffect } from './commonjs/effect-require';
import { EXTENSION, specifierFor } from './specifiers';
import { restyled } from './style/restyle';
import { type Styles, stylesOf } from './style/styles';

/**
 * Adds an import for effect after a file's last import, or where a linter wants it. Nothing if `target` cannot be named
 * from there.
 */
export function importForEffect(
  file: string,
  target: string,
  sources: TopLevels,
  tree: FileTree,
  resolver: Resolver,
): Edit | undefined {
  const styles = stylesOf(sources, tree, resolver);
  const added = afterLastImport(file, target, sources, resolver, styles);
  if (!added) return undefined;
  const before = sources.text(file);
  const text = applyEdits(before, [added]);
  return editsInTurn(before, [added], restyled({ file, like: file, text, keepsOrder: true }, styles))[0];
}

function afterLastImport(
  file: string,
  target: string,
  sources: TopLevels,
  resolver: Resolver,
  styles: Styles,
): Edit | undefined {
  const outline = sources.outline(file) as ScriptOutline;
  const { text, clauses, parts } = outline;
  const links = sources.links(file);
  const extension =
    EXTENSION.exec(links.find(({ specifier }) => specifier.startsWith('.'))?.specifier ?? '')?.[0] ??
    (links.length > 0 ? '' : '.js');
  const like = { specifier: `./${extension}`, target };
  const specifier = specifierFor({ importer: file, like, links }, target, resolver);
  const last = clauses.findLast(({ from }) => from);
  const first = parts[0]?.parser.outermost.at(0);
  if (specifier === undefined || !first) return undefined;
  const commonJs = commonJsOf(outline);
  // A file that neither imports nor exports may be of either system.
  if (commonJs && commonJs.requirings.length + commonJs.statements.length > 0)
    return requireForEffect(specifier, commonJs, outline, styles.styleOf(file));
  if (!parts[0].parser.isModule) return undefined;

  const { quote, semicolon, lineEnd } = styles.styleOf(file, last);
  const line = `import ${quote}${specifier}${quote}${semicolon}`;
  if (last) {
    // A comment at the end of the last import's line stays there.
    const lineRest = /^[ \t]*(\/\/.*)?(?=[\r\n]|$)/.exec(text.slice(last.end))?.[0];
    const at = last.end + (lineRest?.length ?? 0);
    const ending = lineRest === undefined && !semicolon ? ';' : '';
    return { start: at, end: at, text: lineEnd + line + ending };
  }
  const at = sources.topLevel(file)?.pieces[0]?.start ?? first.start;
  return { start: at, end: at, text: line + lineEnd + lineEnd };
}
