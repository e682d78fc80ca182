import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/python';
import { postponesAnnotations } from '../annotations';
import type { PythonLink } from '../imports';
import { readImport } from '../load/syntax';
import { type Edit, type Fix, lineEndOf } from '../../fix';
import type { Site } from '../../language';

/** Puts a top-level import that only annotations use under `if TYPE_CHECKING:`, and quotes those annotations. */
export function typeCheckingFix(site: Site): Fix | undefined {
  const { sources, file, offset, link } = site;
  // A package's __init__.py imports names for others to use.
  if (link.kind !== 'load' || file.endsWith('/__init__.py')) return undefined;
  const text = sources.text(file);
  const tree = parser.parse(text);
  const statement = tree.topNode.childAfter(offset);
  if (statement?.name !== 'ImportStatement') return undefined;
  const names = new Set(
    readImport(statement, text).names.map(({ name, alias }) => alias ?? name.split('.')[0]),
  );
  if (
    names.has('*') ||
    isUsedElsewhere(site, names) ||
    [...names].some((name) => new RegExp(`^__all__[^]*?["']${name}["']`, 'm').test(text))
  )
    return undefined;

  const annotations = new Map<number, SyntaxNode>();
  let isOnlyAnnotated = true;
  let hasFlag = false;
  tree.iterate({
    enter({ name, from, to, node, type }) {
      if (type.isError) isOnlyAnnotated = false;
      if (name === 'ImportStatement') {
        hasFlag ||=
          to < offset &&
          node.parent?.name === 'Script' &&
          readImport(node, text).names.some((each) => each.name === 'TYPE_CHECKING' && !each.alias);
        return false;
      }
      if (name !== 'VariableName' || !names.has(text.slice(from, to))) return true;
      let inner = node;
      while (inner.parent && inner.parent.name !== 'TypeDef') inner = inner.parent;
      if (inner.parent) annotations.set(inner.from, inner);
      else isOnlyAnnotated = false;
      return true;
    },
  });
  if (
    !isOnlyAnnotated ||
    (annotations.size === 0 &&
      ![...names].some((name) => new RegExp(`(:|->).*["'].*\\b${name}\\b`).test(text)))
  )
    return undefined;

  const lineEnd = lineEndOf(text);
  const indent = /^([ \t]+)\S/m.exec(text.slice(text.search(/:\r?\n/)))?.[1] ?? '    ';
  const moved = indent + text.slice(statement.from, statement.to).replace(/\n(?=.)/g, `\n${indent}`);
  const guard = [
    ...(hasFlag ? [] : ['from typing import TYPE_CHECKING', '']),
    'if TYPE_CHECKING:',
    moved,
  ].join(lineEnd);
  const quotes = postponesAnnotations(text)
    ? []
    : [...annotations.values()].map((node) => quoted(node, text));
  return {
    kind: 'type-checking',
    title: 'Move it under "if TYPE_CHECKING:"',
    edits: [{ start: statement.from, end: statement.to, text: guard }, ...quotes],
    loads: [],
  };
}

/** Whether another file takes one of the names from this one. */
function isUsedElsewhere({ sources, file }: Site, names: ReadonlySet<string>): boolean {
  return sources.importersOf(file).some((importer) =>
    (sources.links(importer) as PythonLink[]).some((link) => {
      if (link.target !== file) return false;
      const mentions = (name: string): boolean =>
        sources.text(importer).includes(link.form === 'names' ? name : `.${name}`);
      return link.form === 'names' && link.names.every(({ name }) => name !== '*')
        ? link.names.some(({ name }) => names.has(name))
        : [...names].some(mentions);
    }),
  );
}

function quoted({ from, to }: SyntaxNode, text: string): Edit {
  const annotation = text.slice(from, to);
  const quote = /[\r\n]/.test(annotation) ? undefined : ['"', "'"].find((each) => !annotation.includes(each));
  return {
    start: from,
    end: to,
    text:
      quote && !annotation.includes('\\') ? quote + annotation + quote : JSON.stringify(`(${annotation})`),
  };
}
