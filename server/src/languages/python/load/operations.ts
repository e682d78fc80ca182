// A file's top level as the operations of a trace.
import type { Request, Statement } from '../../load-program';
import { blocksOf, importsIn } from '../outline/blocks';
import type { PythonOutline } from '../outline/outline';
import { inSameScope, namesBoundBy } from '../outline/syntax';
import { STANDARD_LIBRARY } from '../standard-library';

/** The standard modules that change something by being imported. */
const ACTIVE = /^(antigravity|this|readline|rlcompleter|site|__hello__)$/;

/** Each imported name is a statement of its own, so that it is found again when others join or leave it. */
export function statementsIn(outline: PythonOutline): Statement[] {
  return blocksOf(outline).flatMap((block): Statement[] => {
    const { kind, codeStart: start, end, nodes } = block;
    if (kind === 'docstring' || kind === 'types') return [];
    if (kind === 'imports')
      return importsIn(block).flatMap(({ start: from, end: to, from: module, names }) =>
        names.map(({ name, alias = name }) => ({
          start: from,
          end: to,
          declares: [alias],
          isHoisted: false,
          isImport: true,
          source: () => `${module?.name} ${name} ${alias}`,
        })),
      );
    const declares = inSameScope(nodes)
      .flatMap(namesBoundBy)
      .map(({ name }) => name);
    // An annotation may get quotes and brackets around it.
    const source = (): string =>
      outline.text
        .slice(start, end)
        .replace(/["'()]/g, '')
        .replace(/\r\n?/g, '\n')
        .trimEnd();
    return [{ start, end, declares, isHoisted: false, source }];
  });
}

export function requestsIn(outline: PythonOutline): Request[] {
  const blocks = blocksOf(outline).filter(({ kind }) => kind === 'imports' || kind === 'code');
  const imports = inSameScope(blocks.flatMap(({ nodes }) => nodes)).filter((node) => node.type === 'import');
  return imports.flatMap(({ start, end, from, names }) =>
    (from ? [from] : names).flatMap(({ name: specifier }): Request[] => {
      const [top] = specifier.split('.');
      const isQuiet = STANDARD_LIBRARY.has(top) && !ACTIVE.test(top);
      return isQuiet ? [] : [{ start, end, specifier, isBare: false, loads: 'package' }];
    }),
  );
}
