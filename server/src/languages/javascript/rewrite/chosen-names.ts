// The rules that a name which the user chooses for a new file could break, and one that is made up for it could not.
import { nameOf } from '../../../common/paths';
import { isNamedLikeTest } from '../../entry';
import { isDeclarationFile } from '../dialect';
import { PLATFORM_SUFFIXES } from '../resolve/variants';
import { endingsFor } from './file-names';

/** It is written into specifiers as it is, so nothing in it may mean more to a string, a URL, a glob or Windows. */
const PLAIN_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;
/** Tools pick files such as `a.stories.ts` out by these. */
const MEANINGFUL_SUFFIXES =
  /\.(stor(y|ies)|bench|cy|e2e|test-d|config|worker|css|svelte|vue|json|[cm]?[jt]sx?)(?=\.)/;

/** `endings` are those that the file may have. `suffixes` are the project's own for the files of one platform. */
export function objectionToChosenName(
  path: string,
  endings: readonly string[],
  suffixes: readonly string[],
): string | undefined {
  const name = nameOf(path);
  if (!PLAIN_NAME.test(name))
    return 'a name may hold only letters, digits, "_", "-" and ".", and starts with neither of the last two';
  const { own } = endingsFor(path);
  if (!endings.includes(own))
    return `its name must end in ${endings.join(' or ')}${own && `, not in ${own}`}`;
  if (isDeclarationFile(name)) return 'that is the name of a declaration file';
  if (isNamedLikeTest(name)) return 'that is the name of a test';
  const suffix =
    MEANINGFUL_SUFFIXES.exec(name)?.[0] ??
    [...PLATFORM_SUFFIXES, ...suffixes].find((each) => each !== '' && name.includes(`${each}.`));
  return suffix && `tools give ${suffix} in a name a meaning`;
}
