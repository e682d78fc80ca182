import { type Declaration, lazily, type LoadProgram } from '../../load-program';
import { postponesAnnotations } from '../annotations';
import { isBuiltIn } from './built-ins';
import { Skeleton } from './skeleton';
import { type FileFacts, StatementCompiler } from './statements';
import { bindingsIn } from './syntax';

/** What a Python file does when it is imported or, with `isMain`, run; nothing if it does not parse. */
export function compilePython(text: string, isMain: boolean, entered: Set<number>): LoadProgram | undefined {
  const skeleton = new Skeleton(text, entered);
  if (skeleton.hasErrors) return undefined;
  const file: FileFacts = {
    skeleton,
    evaluatesAnnotations: !postponesAnnotations(text),
    typeFlags: new Set([
      'TYPE_CHECKING',
      ...Array.from(text.matchAll(/\bTYPE_CHECKING as (\w+)/g), ([, alias]) => alias),
    ]),
    isMain,
  };
  const { bound, stars } = bindingsIn(skeleton.top, skeleton.text);
  // A name that some function declares global may be bound whenever that function runs.
  const rebound = new Set(
    Array.from(text.matchAll(/^[ \t]+global (.+)/gm), ([, names]) => names.split(/\W+/)).flat(),
  );
  const declaration = (name: string): Declaration['before'] =>
    isBuiltIn(name) || rebound.has(name) ? 'unknown' : 'error';
  return {
    system: 'attributes',
    isBuiltIn,
    main: {
      parameters: [],
      code: lazily((out) => new StatementCompiler(out, file).statements(skeleton.top)),
    },
    declarations: new Map(
      [...bound].map(([name, at]) => [name, { ...skeleton.inFile(at), before: declaration(name) }]),
    ),
    stars,
    publicNames: publicNamesIn(text),
    isScript: /^if\b.*__main__/m.test(text),
  };
}

function publicNamesIn(text: string): LoadProgram['publicNames'] {
  const mentions = text.match(/^[ \t]*(from .* import .*)?__all__\b/gm)?.length ?? 0;
  if (mentions === 0) return undefined;
  const list = /^__all__\s*(?::[^=\n]*)?=\s*[[(]([^\])]*)[\])]\s*$/m.exec(text.replace(/#.*/g, ''))?.[1];
  return mentions === 1 && list !== undefined && /^[\s,]*$/.test(list.replace(/(["'])\w+\1/g, ''))
    ? (list.match(/\w+/g) ?? [])
    : 'unknown';
}
