// A file's imports as untangling knows them: one for each file that a statement loads, and one for what else it names.
import { groupBy } from '../../../common/group-by';
import { Lines } from '../../../common/lines';
import type { ImportedName, ImportStatement } from '../../top-level';
import type { PythonLink } from '../imports';
import type { Import, ImportedName as WrittenName } from '../outline/syntax';

export interface PythonName extends ImportedName {
  readonly written: WrittenName;
  /** What follows `from`, if it is written so. */
  readonly from?: string;
}

export interface PythonStatement extends ImportStatement {
  readonly link?: PythonLink;
  readonly names: readonly PythonName[];
  /** Absent for a call, such as `import_module("a")`. */
  readonly node?: Import;
}

/** A file's links by the offset of the name that makes them. */
export function linksByOffset(text: string, links: readonly PythonLink[]): Map<number, PythonLink[]> {
  const lines = new Lines(text);
  return groupBy(links, ({ span }) => lines.startOf(span.line) + span.column);
}

/** All are plain. */
export function statementsOf(
  node: Import,
  links: ReadonlyMap<number, PythonLink[]>,
  onlyTypes: boolean,
): PythonStatement[] {
  const { start, end, from } = node;
  const linkOf = ({ at }: WrittenName): PythonLink | undefined =>
    (links.get(at.start) ?? (from && links.get(from.at.start)))?.[0];
  const groups = groupBy(node.names, (written) => linkOf(written) ?? from ?? written);
  return Array.from(groups.values(), (all) => {
    const link = linkOf(all[0]);
    const isStar = all[0].name === '*';
    const isModule = !from || link?.form === 'submodule';
    const names = (isStar ? [] : all).map((written) => ({
      name: isModule ? '*' : written.name,
      local: written.alias ?? written.name,
      isType: onlyTypes,
      written,
      from: from?.name,
    }));
    const specifier = link?.specifier ?? from?.name ?? all[0].name;
    return { start, end, specifier, link, names, isStar, onlyTypes, isPlain: true, node };
  });
}

/** The variable that it binds: `a`, for `import a.b`. */
export const variableOf = ({ local = '' }: ImportedName): string => local.split('.')[0];
