// Holds the readers of Java, Kotlin, Go, C and C++ to their own compilers' tools.
// Usage: npm run check:languages [-- java kotlin go c]. It installs what it needs from Debian and npm.
import { main, shell } from '../programs';
import { checkHeaders } from './oracles/gcc';
import { checkGo } from './oracles/go-list';
import { checkJava, checkKotlin } from './oracles/jdeps';

const CHECKS: Record<string, () => boolean[]> = {
  java: checkJava,
  kotlin: checkKotlin,
  go: checkGo,
  c: checkHeaders,
};

main(() => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
  if (!names.every((name) => Object.hasOwn(CHECKS, name)))
    throw new Error(`The checks are ${Object.keys(CHECKS).join(', ')}.`);
  shell('npm run -s build');
  return Number(!names.flatMap((name) => CHECKS[name]()).every(Boolean));
});
