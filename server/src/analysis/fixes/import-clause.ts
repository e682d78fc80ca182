// Reading an import declaration, and writing others in its place in the same style.
import type { ExportNamedDeclaration, ImportDeclaration } from '@babel/types';
import { rangeOf } from '../../readers/languages/javascript/load/scopes';
import { type Edit, indentAt, lineEndOf, type Site } from './fix';

export interface Name {
  /** As exported: `default` and `*` too. */
  readonly imported: string;
  readonly local: string;
  readonly isType: boolean;
}

export interface Clause {
  readonly node: ImportDeclaration | ExportNamedDeclaration;
  readonly names: readonly Name[];
}

export interface NewImport {
  readonly specifier: string;
  readonly names: readonly Name[];
  readonly onlyTypes?: boolean;
}

/** The import or re-export at a site, if it names what it takes and has no attributes. */
export function clauseAt({ sources, module, offset }: Site): Clause | undefined {
  const text = sources.text(module);
  const node = sources.syntax(module)?.body.find((each) => 'source' in each && each.source?.start === offset);
  if (
    (node?.type !== 'ImportDeclaration' && node?.type !== 'ExportNamedDeclaration') ||
    node.specifiers.length === 0 ||
    node.attributes?.length
  )
    return undefined;
  const written = (part: Parameters<typeof rangeOf>[0]): string =>
    text.slice(rangeOf(part).start, rangeOf(part).end);
  const names = node.specifiers.map((each): Name => {
    const imported =
      each.type === 'ImportSpecifier'
        ? written(each.imported)
        : each.type === 'ExportSpecifier'
          ? written(each.local)
          : each.type.includes('Default')
            ? 'default'
            : '*';
    const kind =
      each.type === 'ImportSpecifier'
        ? each.importKind
        : each.type === 'ExportSpecifier'
          ? each.exportKind
          : undefined;
    return {
      imported,
      local: written('exported' in each ? each.exported : each.local),
      isType: kind === 'type',
    };
  });
  return { node, names };
}

/** Comments inside the old declaration move above the new ones. */
export function replaceClause(
  { sources, module, offset }: Site,
  { node }: Clause,
  imports: readonly NewImport[],
): Edit {
  const text = sources.text(module);
  const { start, end } = rangeOf(node);
  const [head, quote] = [text.slice(start, offset), text[offset]];
  const comments = (head + text.slice(node.source?.end ?? end, end)).match(/\/\/.*|\/\*[^]*?\*\//g) ?? [];
  const padding = /\{\S/.test(head) ? '' : ' ';
  const keyword = node.type === 'ImportDeclaration' ? 'import' : 'export';
  const lines = imports.flatMap(({ specifier, names, onlyTypes }) =>
    clausesFor(names, padding, keyword === 'import', onlyTypes).map(
      (clause) =>
        `${keyword} ${onlyTypes ? 'type ' : ''}${clause} from ${quote}${specifier.replaceAll(quote, `\\${quote}`)}${quote}${text[end - 1] === ';' ? ';' : ''}`,
    ),
  );
  return { start, end, text: [...comments, ...lines].join(lineEndOf(text) + indentAt(text, start)) };
}

/** A namespace needs a declaration of its own, and so does the default of an `import type`. */
function clausesFor(names: readonly Name[], padding: string, isImport: boolean, onlyTypes = false): string[] {
  const namespaces = names.filter(({ imported }) => imported === '*');
  const bare = isImport
    ? names.find(({ imported, isType }) => imported === 'default' && (onlyTypes || !isType))
    : undefined;
  const listed = names
    .filter((name) => name !== bare && !namespaces.includes(name))
    .map(
      ({ imported, local, isType }) =>
        `${isType && !onlyTypes ? 'type ' : ''}${imported === local ? local : `${imported} as ${local}`}`,
    );
  const parts = [
    ...(bare ? [bare.local] : []),
    ...(listed.length > 0 ? [`{${padding}${listed.join(', ')}${padding}}`] : []),
  ];
  return [
    ...(onlyTypes || parts.length === 0 ? parts : [parts.join(', ')]),
    ...namespaces.map(({ local }) => `* as ${local}`),
  ];
}

/** Whether a name of the clause is needed at run time. A re-export is, unless it says `type`. */
export function isValue({ sources, module }: Site, { node }: Clause, { local, isType }: Name): boolean {
  return (
    !isType &&
    (node.type !== 'ImportDeclaration' ||
      !sources.isTypeScript(module) ||
      sources.uses(module).anyIsValue([Buffer.from(local).toString('latin1')], () => true))
  );
}
