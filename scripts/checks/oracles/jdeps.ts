// Java and Kotlin packages against what jdeps finds in their classes.
import fs from 'node:fs';
import path from 'node:path';
import { KOTLIN_PROGRAMS } from '../../../test/languages/jvm/kotlin-programs';
import { scratchFolder, workspace } from '../../../test/support/workspace';
import { cachedPackage } from '../../cache';
import { installSystemPackages } from '../../programs';
import { agrees, roundtripPairs, run, spelled } from './compare';
import { type Pair, tanglesOf } from './tangles';

const SOURCES = '/usr/lib/jvm/openjdk-17/lib/src.zip';
const KOTLIN = 'kotlin-compiler@2.4.20';

function jdkProgram(name: string): string {
  if (!fs.existsSync(SOURCES)) installSystemPackages('openjdk-17-jdk-headless', 'openjdk-17-source');
  const jdk = fs.readdirSync('/usr/lib/jvm').find((folder) => folder.startsWith('java-17-openjdk')) ?? '';
  return path.join('/usr/lib/jvm', jdk, 'bin', name);
}

/** The sources of one of the JDK's modules. */
export function jdkModule(name: string): string {
  const [jar, folder] = [jdkProgram('jar'), scratchFolder()];
  run(folder, jar, 'xf', SOURCES, `${name}/`);
  return path.join(folder, name);
}

const kotlinJar = (name: string): string =>
  path.join(cachedPackage(KOTLIN, KOTLIN, ['lib', 'build.txt']), 'lib', `${name}.jar`);

/** The sources of Kotlin's standard library. */
export function kotlinLibrary(): string {
  const folder = scratchFolder();
  run(folder, jdkProgram('jar'), 'xf', kotlinJar('kotlin-stdlib-sources'));
  return folder;
}

/** The edges between the packages of what is named. */
function jdeps(...args: string[]): Pair[] {
  const listing = run('.', jdkProgram('jdeps'), '-verbose:package', '-filter:package', ...args);
  const pairs = Array.from(listing.matchAll(/^ +(\S+) +-> (\S+)/gm), ([, from, to]): Pair => [from, to]);
  const own = new Set(pairs.map(([from]) => from));
  return pairs.filter(([, to]) => own.has(to));
}

/** A class file also names the types that the source leaves to be inferred, so a few edges may be missed. */
export function checkJava(): boolean[] {
  return ['java.xml', 'jdk.compiler'].flatMap((name) => {
    const [ours, theirs] = [roundtripPairs(jdkModule(name), '--graph', 'namespaces'), jdeps('-m', name)];
    const [found, expected] = [new Set(spelled(ours)), new Set(spelled(theirs))];
    const missed = [...expected].filter((edge) => !found.has(edge));
    const extra = [...found].filter((edge) => !expected.has(edge));
    const isClose =
      expected.size > 0 && missed.length <= 0.03 * expected.size && extra.length <= 0.01 * expected.size;
    console.log(
      `${isClose ? 'ok  ' : 'FAIL'} ${name} against jdeps: ${expected.size} edges, ${missed.length} missed, ${extra.length} extra`,
    );
    for (const edge of missed) console.log(`       missed: ${edge}`);
    for (const edge of extra) console.log(`       extra: ${edge}`);
    return [isClose, agrees(`${name}, its tangles`, spelled(tanglesOf(ours)), spelled(tanglesOf(theirs)))];
  });
}

/** Holds the edges that the unit tests expect of their programs to the compiler too. */
export function checkKotlin(): boolean[] {
  const compiler = kotlinJar('kotlin-compiler');
  return Object.entries(KOTLIN_PROGRAMS).map(([title, { files, edges }]) => {
    const [folder, classes] = [workspace(files), scratchFolder()];
    run(
      folder,
      jdkProgram('java'),
      '-cp',
      compiler,
      'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler',
      folder,
      '-d',
      classes,
    );
    const java = fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.java'));
    if (java.length > 0) run(folder, jdkProgram('javac'), '-cp', classes, '-d', classes, ...java);
    const theirs = spelled(jdeps(classes));
    return [spelled(roundtripPairs(folder, '--graph', 'namespaces')), edges].every((ours, index) =>
      agrees(`Kotlin, ${title}: ${index === 0 ? 'found' : 'on record'}`, ours, theirs),
    );
  });
}
