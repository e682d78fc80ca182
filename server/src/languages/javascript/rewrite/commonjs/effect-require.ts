import type { Edit } from '../../../../common/source-change';
import type { CommonJs } from '../../commonjs/module';
import type { ScriptOutline } from '../../outline/outline';
import { withImports } from '../existing-file';
import type { Style } from '../import-style';
import { Manner } from './manner';

/** Adds a `require` for effect after those at the top of a file. */
export function requireForEffect(
  specifier: string,
  module: CommonJs,
  outline: ScriptOutline,
  style: Style,
): Edit {
  const manner = new Manner(module, {
    outline,
    stripsInternal: false,
    styleOf: () => style,
    specifierOf: () => specifier,
  });
  const line = manner.required({ name: '*', isType: false }) + manner.semicolon;
  return withImports([], line, outline, manner.lineEnd)[0];
}
