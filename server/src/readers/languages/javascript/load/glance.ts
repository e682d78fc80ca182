import { MAX_PARSED_SIZE } from '../../language';
import { Lexer } from '../scan/lexer';
import { type Call, Nesting } from '../scan/nesting';
import { scanScript } from '../scan/scanner';
import { Source } from '../scan/source';
import type { Statement } from '../scan/statements';
import { Token } from '../scan/token';
import { scriptsOf } from '../scripts';
import { CALLS_BACK } from './callbacks';

const DECLARING = /^(function|class|const|let|var)$/;
/** Names that, whoever declares them, may run a function of this file on the spot. */
const callsBack = (name: string): boolean => CALLS_BACK.test(name) || name === 'Promise';

/**
 * From tokens alone, whether a file's top level may read something that it imports from a tangle.
 * If not, the order of loading cannot matter to it, and it need not be parsed.
 */
export function mayReadAtLoad(
  bytes: Buffer,
  file: string,
  isInTangle: (specifier: string) => boolean,
): boolean {
  if (bytes.length > MAX_PARSED_SIZE) return true;
  const source = new Source(bytes);
  const scripts = scriptsOf(source.text, file).filter(({ deferred }) => !deferred);
  const statements = scripts.flatMap((script) => scanScript(source, script).statements);
  if (statements.some(({ form }) => form === 'require' || form === 'import-equals')) return true;
  const specifierOf = ({ specifierStart, specifierEnd }: Statement): string =>
    bytes.toString('utf8', specifierStart + 1, specifierEnd - 1);
  const imported = new Set(
    statements
      .filter((each) => each.form === 'import' && isInTangle(specifierOf(each)))
      .flatMap(({ names }) => names ?? []),
  );
  const skipped = new Map(
    statements
      .filter(({ form }) => form !== 'dynamic')
      .map(({ start, specifierEnd }) => [start, specifierEnd]),
  );

  const mentions: (Call & { name: string })[] = [];
  const declared = new Set<string>();
  for (const script of imported.size > 0 ? scripts : []) {
    const lexer = new Lexer(source, script);
    const nesting = new Nesting(lexer);
    let skipUntil = 0;
    let head: string | undefined;
    const mention = (name: string): void =>
      nesting.watch(mentions[mentions.push({ name, start: lexer.start, lazy: false }) - 1]);
    for (let previous = ''; lexer.token !== Token.End;) {
      const token = lexer.next();
      // A call of `a.b.c` may run code of `a`, and `a` is all that is known of it.
      if (
        head !== undefined &&
        (token === Token.ParenOpen ||
          token === Token.Less ||
          token === Token.String ||
          token === Token.HoleOpen) &&
        lexer.previous === Token.Word
      )
        mention(callsBack(previous) ? '' : head);
      nesting.advance();
      if (token !== Token.Word && token !== Token.TagName) {
        if (token !== Token.Dot) head = undefined;
        continue;
      }
      const word = lexer.raw();
      skipUntil = skipped.get(lexer.start) ?? skipUntil;
      if (lexer.previous === Token.Dot) head ??= word;
      else if (lexer.previous === Token.Word && DECLARING.test(previous))
        head = void (lexer.depth === 0 && declared.add(word));
      else if (lexer.start >= skipUntil && imported.has(word)) mention('');
      else if (lexer.previous === Token.At || previous === 'new') mention(word);
      else head = word;
      previous = word;
    }
  }
  return mentions.some(({ name, lazy }) => !lazy && (name === '' || declared.has(name)));
}
