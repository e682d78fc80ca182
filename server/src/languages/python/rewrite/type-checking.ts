import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import { type Fix, lineEndOf } from '../../fix';
import type { Site } from '../../language';
import { postponesAnnotations } from '../annotations';
import type { PythonLink } from '../imports';
import type { PythonOutline } from '../outline/outline';
import type { Suite } from '../outline/syntax';

/** Puts a top-level import that only annotations use under `if TYPE_CHECKING:`, and quotes those annotations. */
export function typeCheckingFix(site: Site): Fix | undefined {
  const { sources, file, offset, link } = site;
  // A package's __init__.py imports names for others to use.
  if (link.kind !== 'load' || file.endsWith('/__init__.py')) return undefined;
  const { text, top } = sources.outline(file) as PythonOutline;
  const imports = top?.statements.filter((node) => node.type === 'import') ?? [];
  const statement = imports.find(({ start, end }) => start <= offset && offset < end);
  if (!top || !statement) return undefined;
  const names = new Set(statement.names.map(({ name, alias }) => alias ?? name.split('.')[0]));
  if (
    names.has('*') ||
    isUsedElsewhere(site, names) ||
    [...names].some((name) => new RegExp(`^__all__[^]*?["']${name}["']`, 'm').test(text))
  )
    return undefined;

  const annotations = annotationsUsing(top, names);
  const isQuoted = (name: string): boolean => new RegExp(`(:|->).*["'].*\\b${name}\\b`).test(text);
  if (!annotations || (annotations.size === 0 && ![...names].some(isQuoted))) return undefined;
  const hasFlag = imports.some(
    ({ end, names: bound }) =>
      end < offset && bound.some(({ name, alias }) => name === 'TYPE_CHECKING' && !alias),
  );

  const lineEnd = lineEndOf(text);
  const indent = /^([ \t]+)\S/m.exec(text.slice(text.search(/:\r?\n/)))?.[1] ?? '    ';
  const moved = indent + text.slice(statement.start, statement.end).replace(/\n(?=.)/g, `\n${indent}`);
  const guard = [
    ...(hasFlag ? [] : ['from typing import TYPE_CHECKING', '']),
    'if TYPE_CHECKING:',
    moved,
  ].join(lineEnd);
  const quotes = postponesAnnotations(text) ? [] : [...annotations].map((node) => quoted(node, text));
  return {
    kind: 'type-checking',
    title: 'Move it under "if TYPE_CHECKING:"',
    edits: [{ start: statement.start, end: statement.end, text: guard }, ...quotes],
    loads: [],
  };
}

/** The annotations that mention any of the names; nothing if anything else may. */
function annotationsUsing(top: Suite, names: ReadonlySet<string>): Set<Range> | undefined {
  const found = new Set<Range>();
  const suites: (Suite | undefined)[] = [top];
  for (const suite of suites) {
    if (!suite) return undefined;
    for (const { name, start } of suite.mentions) {
      if (!names.has(name)) continue;
      const annotation = suite.annotations.find((each) => each.start <= start && start < each.end);
      if (!annotation) return undefined;
      found.add(annotation);
    }
    for (const body of suite.bodies) suites.push(body.read());
  }
  return found;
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

function quoted({ start, end }: Range, text: string): Edit {
  const annotation = text.slice(start, end);
  const quote = /[\r\n]/.test(annotation) ? undefined : ['"', "'"].find((each) => !annotation.includes(each));
  return {
    start,
    end,
    text:
      quote && !annotation.includes('\\') ? quote + annotation + quote : JSON.stringify(`(${annotation})`),
  };
}
