// What a project's manifests say of the code that runs when its files load.
import { folderOf } from '../../../common/paths';
import type { JsonObject } from '../../../readers/jsonc';
import { declaredRange } from '../resolve/packages';
import type { Resolver } from '../resolve/resolver';

const STYLE_SHEETS = /\.(css|s[ac]ss|less)$/;

/** `sideEffects` is false, or lists only style sheets. A list of scripts names built files, and says nothing of their sources. */
export function promisesNoEffects(file: string, resolver: Resolver): boolean {
  const promise = resolver.packages.around(folderOf(file)).at(0)?.manifest.sideEffects;
  return Array.isArray(promise)
    ? promise.every((glob) => STYLE_SHEETS.test(String(glob)))
    : promise === false;
}

/** React and Preact only build an element for JSX. Solid, Emotion or a factory of the project's own may do anything. */
export function buildsMarkup(file: string, text: string, options: JsonObject, resolver: Resolver): boolean {
  const manifests = resolver.packages.around(folderOf(file)).map(({ manifest }) => manifest);
  const uses = (name: string): boolean => manifests.some((manifest) => declaredRange(manifest, name));
  const { jsxImportSource = 'react', jsxFactory, reactNamespace } = options;
  const isUsual = /^p?react$/.test(String(jsxImportSource)) && !jsxFactory && !reactNamespace;
  return isUsual && !text.includes('@jsx') && (uses('react') || uses('preact')) && !uses('solid-js');
}
