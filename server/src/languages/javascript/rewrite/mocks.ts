// What tests replace by path. A replaced export only reaches those who take it from that file.
import type { FileTree } from '../../../common/file-tree';
import { memoize } from '../../../common/memoize';
import { childOf, folderOf, nameOf } from '../../../common/paths';
import { isTest } from '../../entry';
import type { TopLevels } from '../../language';
import { isJavaScriptSource } from '../dialect';
import type { ScriptOutline } from '../outline/outline';
import type { Resolver } from '../resolve/resolver';
import { type MockCall, mockCallsIn, placesOfMocks } from './mock-calls';
import { EXTENSION } from './specifiers';

const SETS_UP_TESTS = /setup|mock|test-?(utils|helpers?)|\.stories\.|^preview\./i;

export class Mocks {
  /** By the file that they are about. */
  private readonly calls = new Map<string, MockCall[]>();

  constructor(
    sources: Pick<TopLevels, 'files' | 'text' | 'outline'>,
    private readonly tree: FileTree,
    resolver: Resolver,
  ) {
    const resolve = (specifier: string, file: string): string | undefined => {
      const found = resolver.resolve(specifier, resolver.originOf(file), 'import');
      return typeof found === 'string' ? found : undefined;
    };
    for (const file of sources.files) {
      const isForTests =
        isJavaScriptSource(file) && (isTest(tree.root, file) || SETS_UP_TESTS.test(nameOf(file)));
      if (!isForTests || placesOfMocks(sources.text(file)).length === 0) continue;
      for (const call of mockCallsIn(sources.outline(file) as ScriptOutline)) {
        const subject = call.subject === undefined ? undefined : resolve(call.subject, file);
        const mocked = resolve(call.specifier, file) ?? (subject && resolve(call.specifier, subject));
        if (mocked) this.calls.set(mocked, [...(this.calls.get(mocked) ?? []), call]);
      }
    }
  }

  /** Whether a test puts another module in the place of a file. One that keeps the real exports only replaces some names. */
  mocks(file: string): boolean {
    return this.hasDouble(file) || (this.calls.get(file) ?? []).some(({ isSpy, only }) => !isSpy && !only);
  }

  replaces(file: string, name: string): boolean {
    return this.hasDouble(file) || (this.calls.get(file) ?? []).some(({ only }) => only?.has(name) ?? true);
  }

  private readonly hasDouble = memoize((file: string): boolean => {
    const isDouble = (name: string): boolean =>
      name.replace(EXTENSION, '') === nameOf(file).replace(EXTENSION, '');
    return this.tree.list(childOf(folderOf(file), '__mocks__'), isDouble).length > 0;
  });
}
