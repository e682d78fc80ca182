// Holds the Python reader to CPython's own parser and module finder, edge by edge and kind by kind.
// Usage: npm run check:python [-- PACKAGE_FOLDER…]. Without folders it needs Debian's python3-django and python3-sympy.
import { existsSync } from 'node:fs';
import { agrees, type Edge, packageFolder, python, roundtripEdges } from './oracles/compare';
import { main, shell, userPath } from '../programs';

main(() => {
  shell('npm run -s build');
  const named = process.argv.slice(2).map(userPath);
  const folders = named.length > 0 ? named : ['django', 'sympy'].map(packageFolder);
  const results = folders.map((folder) => {
    if (!existsSync(folder)) throw new Error(`${folder}: no such folder`);
    const describe = ({ from, to, kind }: Edge): string => `${from} > ${to} ${kind}`;
    // The oracle reads neither stubs nor anything outside the package.
    const isSource = (name: string): boolean => name.endsWith('.py') && !name.startsWith('../');
    const ours = roundtripEdges(folder, '.').filter(({ from, to }) => isSource(from) && isSource(to));
    const theirs = JSON.parse(python('python_imports.py', folder)) as Edge[];
    return agrees(`${folder} against ast`, ours.map(describe), theirs.map(describe));
  });
  return results.every(Boolean) ? 0 : 1;
});
