import {
  type FileTree,
  type Import,
  type Link,
  type Linker,
  type LinkerOptions,
  type Links,
  MAX_PARSED_SIZE,
  type Scan,
} from '../language';
import { memoize } from '../../memoize';
import { isDeclarationFile } from './dialect';
import { exportsOnlyAsType, keepsAllImports, NameUses } from './emit';
import type { ScriptImport } from './imports';
import { type Origin, OUTSIDE, type Resolution, Resolver } from './resolve/resolver';

export interface ScriptLink extends Link {
  readonly form: ScriptImport['form'];
  /** Which of the file's droppable imports it is. */
  readonly ordinal: number;
}

export class ScriptLinker implements Linker<ScriptImport> {
  readonly resolver: Resolver;
  /** Files of one folder, language and tsconfig resolve alike. */
  private readonly resolutions = memoize((_config: Origin['config']) =>
    memoize((_place: string) => new Map<string, Resolution>()),
  );

  constructor(tree: FileTree, options: LinkerOptions) {
    this.resolver = new Resolver(tree, options);
  }

  link(file: string, { imports }: Scan<ScriptImport>): Links {
    const links: ScriptLink[] = [];
    const unresolved: Import[] = [];
    const origin = this.resolver.originOf(file);
    const known = this.resolutions(origin.config)(origin.preference + origin.folder);
    const options = origin.config?.options ?? {};
    const keepsAll = keepsAllImports(options);

    let ordinal = 0;
    for (const { specifier, span, ignoredBy, bindingCount, form, droppable, kind: written } of imports) {
      const condition = form === 'require' || form === 'import-equals' ? 'require' : 'import';
      const key = specifier.startsWith('.') ? specifier : `${condition} ${specifier}`;
      let target = known.get(key);
      if (target === undefined)
        known.set(key, (target = this.resolver.resolve(specifier, origin, condition)));

      const mayDrop = droppable && !keepsAll;
      const kind =
        (mayDrop && bindingCount === 0) || (typeof target === 'string' && isDeclarationFile(target))
          ? 'type'
          : written;
      const unsettled =
        mayDrop && kind === 'load' && form !== 'export' && options.preserveValueImports !== true;
      if (target === undefined) unresolved.push({ specifier, kind, span, ignoredBy });
      else if (target !== OUTSIDE)
        links.push({ specifier, kind, span, ignoredBy, bindingCount, target, unsettled, form, ordinal });
      if (droppable) ordinal++;
    }
    return { links, unresolved };
  }

  settle(
    file: string,
    links: readonly ScriptLink[],
    wanted: (link: Link) => boolean,
    read: (file: string) => Buffer | undefined,
  ): readonly Link[] {
    const bytes = read(file);
    const uses =
      bytes && bytes.length <= MAX_PARSED_SIZE
        ? new NameUses(bytes, file, this.resolver.originOf(file).config?.options ?? {})
        : undefined;
    return links.map((link) => {
      if (!link.unsettled || !wanted(link)) return link;
      const names = uses?.droppable[link.ordinal]?.names;
      const isClass = (name: string): boolean =>
        !exportsOnlyAsType(read(link.target)?.toString('utf8') ?? '', name);
      return {
        ...link,
        unsettled: false,
        kind: !names || uses?.anyIsValue(names, isClass) ? 'load' : 'type',
      };
    });
  }
}
