// An application's packages against what its compiler resolves each name to and, if it has been built, against its classes.
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../../../test/support/workspace';
import { agrees, haveSameTangles, isClose, roundtripGraph, run, spelled } from './compare';
import { jdeps, jdkProgram, kotlinJar } from './jdeps';
import { hopsFrom, type Pair, tanglesOf } from './tangles';

/** One file's use of another package. */
interface Use {
  readonly file: string;
  readonly from: string;
  readonly to: string;
}

const NOT_ITS_CODE =
  /(^|\/)(\.git|(build|target)\/(classes|generated[\w-]*)|tests?|test[A-Z]\w*|[\w-]+(Test|-tests?))\//;
const CLASSES = /(^|\/)(target\/classes|build\/classes\/\w+\/main)$/;

export const checkJavaNames = (folder: string): boolean[] =>
  checkNames(folder, '.java', (list) => [path.join(__dirname, 'JavaNames.java'), list]);

export const checkKotlinNames = (folder: string): boolean[] =>
  checkNames(folder, '.kt', (list) => [
    '-Xss16m',
    '-cp',
    kotlinJar('kotlin-compiler'),
    path.join(__dirname, 'KotlinNames.java'),
    list,
    kotlinJar('kotlin-stdlib'),
  ]);

/** `argumentsFor` are those with which `java` runs the oracle on a list of files. */
function checkNames(folder: string, extension: string, argumentsFor: (list: string) => string[]): boolean[] {
  const all = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = new Set(all.filter((file) => file.endsWith(extension) && !NOT_ITS_CODE.test(file)));
  const list = path.join(scratchFolder(), 'files');
  fs.writeFileSync(list, Array.from(files, (file) => path.join(folder, file)).join('\n'));
  const rows = run(folder, jdkProgram('java'), ...argumentsFor(list))
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.split('\t'));
  const packages = new Set(rows.map(([, name]) => name));
  const counts = ({ file, from, to }: Use): boolean => files.has(file) && packages.has(to) && from !== to;
  const theirs = rows
    .flatMap(([file, from, used]) =>
      used.split(' ').map((to): Use => ({ file: path.relative(folder, file), from, to })),
    )
    .filter(counts);
  // The compiler is given all modules at once, and so has one package of each name.
  const plain = (name: string): string => name.replace(/ \(.*/, '');
  const ours = roundtripGraph(folder, '--graph', 'namespaces')
    .flatMap(({ from, to, imports = [] }) =>
      imports.map(({ file }): Use => ({ file, from: plain(from), to: plain(to) })),
    )
    .filter(counts);

  const name = path.basename(folder);
  const byPackage = (uses: readonly Use[]): Pair[] => uses.map(({ from, to }) => [from, to]);
  const byFile = (uses: readonly Use[]): Pair[] => uses.map(({ file, to }) => [file, to]);
  // Only some of its modules may have been built.
  const classes = all.filter((each) => CLASSES.test(each));
  const isBuilt = ({ file }: Use): boolean =>
    classes.some((each) => file.startsWith(each.replace(CLASSES, '$1')));
  return [
    isClose(`${name}, packages`, byPackage(ours), byPackage(theirs)),
    isClose(`${name}, from each file`, byFile(ours), byFile(theirs)),
    haveSameTangles(name, byPackage(ours), byPackage(theirs)),
    ...(classes.length > 0
      ? checkClasses(
          name,
          byPackage(ours.filter(isBuilt)),
          classes.map((each) => path.join(folder, each)),
        )
      : []),
  ];
}

/**
 * A class file also names types that its source leaves to be inferred, such as what a call returns. The source gets
 * those from a type that it does name, so each must lie at the end of a path of our edges. It also lacks
 * some that the source needs: constants are copied into it, and some annotations dropped.
 */
function checkClasses(name: string, ours: readonly Pair[], classes: readonly string[]): boolean[] {
  const theirs = jdeps(...classes);
  const [found, hops] = [new Set(spelled(ours)), hopsFrom(ours)];
  const edges = spelled(theirs);
  const implied = spelled(theirs.filter(([from, to]) => hops(from).has(to)));
  const named = edges.filter((edge) => found.has(edge)).length;
  const areSame = tanglesOf(ours).join(';') === tanglesOf(theirs).join(';');
  const counts = `${named} of ${edges.length} edges are ours, and ${found.size - named} of ours are extra`;
  console.log(`     ${name}, against jdeps: ${counts}. The tangles ${areSame ? 'are the same' : 'differ'}`);
  return [agrees(`${name}, the edges of jdeps as paths`, implied, edges)];
}
