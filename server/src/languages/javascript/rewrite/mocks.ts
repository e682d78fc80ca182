// What tests replace by path. A replaced export only reaches those who take it from that file.
import type { FileTree } from '../../../common/file-tree';
import { memoize } from '../../../common/memoize';
import { childOf, folderOf, nameOf } from '../../../common/paths';
import { isTest } from '../../entry';
import type { TopLevels } from '../../language';
import { isJavaScriptSource } from '../dialect';
import type { Resolver } from '../resolve/resolver';
import { EXTENSION } from './specifiers';

const MOCK =
  /\b(?:(?:jest|vi|vitest|rs)\s*\.\s*(?:mock|doMock|setMock|unstable_mockModule)|mock\.module|td\.replace(?:Esm)?|sb\.mock)\s*\(\s*(?:import\s*\(\s*)?['"`]([^'"`\n]+)/g;
const SPY = /\b(?:spyOn|stub|spy|replaceProperty)\s*\(\s*([\w$]+)\s*,\s*['"`]([\w$]+)/g;
const WHOLE_MODULE =
  /\*\s*as\s+([\w$]+)\s+from\s*['"]([^'"\n]+)|([\w$]+)\s*=\s*(?:await\s+import|require)\s*\(\s*['"]([^'"\n]+)/g;
const KEEPS_THE_REST = /^(?=[^]*\.\.\.)[^]*\b(importOriginal|importActual|requireActual)\b/;
const SETS_UP_TESTS = /setup|mock|test-?(utils|helpers?)/i;

export class Mocks {
  /** By mocked file: the code that follows each mock of it, up to the next statement. */
  private readonly factories = new Map<string, string[]>();
  /** As `file#name`. */
  private readonly spied = new Set<string>();

  constructor(
    sources: TopLevels,
    private readonly tree: FileTree,
    resolver: Resolver,
  ) {
    for (const file of sources.files) {
      if (!isJavaScriptSource(file) || !(isTest(tree.root, file) || SETS_UP_TESTS.test(nameOf(file))))
        continue;
      const text = sources.text(file);
      const resolve = (specifier: string): string =>
        String(resolver.resolve(specifier, resolver.originOf(file), 'import'));
      for (const { 1: specifier, index } of text.matchAll(MOCK)) {
        const [mocked, [factory]] = [resolve(specifier), text.slice(index).split(/\n(?=[\w$])/, 1)];
        this.factories.set(mocked, [...(this.factories.get(mocked) ?? []), factory]);
      }
      const spies = [...text.matchAll(SPY)];
      for (const [, starred, from, assigned, loaded] of spies.length > 0 ? text.matchAll(WHOLE_MODULE) : [])
        for (const [, object, name] of spies)
          if (object === (starred ?? assigned)) this.spied.add(`${resolve(from ?? loaded)}#${name}`);
    }
  }

  mocks(file: string): boolean {
    return this.factories.has(file) || this.hasDouble(file);
  }

  /** A mock that spreads the real module replaces only what it names. */
  replaces(file: string, name: string): boolean {
    const keepsIt = (factory: string): boolean => KEEPS_THE_REST.test(factory) && !factory.includes(name);
    return (
      this.spied.has(`${file}#${name}`) ||
      this.hasDouble(file) ||
      this.factories.get(file)?.every(keepsIt) === false
    );
  }

  private readonly hasDouble = memoize((file: string): boolean => {
    const isDouble = (name: string): boolean =>
      name.replace(EXTENSION, '') === nameOf(file).replace(EXTENSION, '');
    return this.tree.list(childOf(folderOf(file), '__mocks__'), isDouble).length > 0;
  });
}
