// Java and Kotlin packages against what jdeps finds in their classes.
import fs from 'node:fs';
import path from 'node:path';
import { KOTLIN_PROGRAMS } from '../../../test/languages/jvm/kotlin-programs';
import { JAVA_SCOPES, KOTLIN_SCOPES } from '../../../test/languages/jvm/scope-programs';
import { type Files, scratchFolder, workspace } from '../../../test/support/workspace';
import { condaProgram } from '../../cache';
import { installSystemPackages } from '../../programs';
import { agrees, haveSameTangles, isClose, roundtripPairs, run, spelled } from './compare';
import type { Pair } from './tangles';

const SOURCES = '/usr/lib/jvm/openjdk-17/lib/src.zip';
const KOTLIN = 'kotlin=2.3.20';
/** A class file also names the types that the source leaves to be inferred. */
const INFERRED = 0.03;

export function jdkProgram(name: string): string {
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

export function kotlinJar(name: string): string {
  const programs = path.dirname(fs.realpathSync(condaProgram('kotlinc', KOTLIN)));
  const places = ['../lib', '../libexec/kotlin/lib'].map((folder) =>
    path.join(programs, folder, `${name}.jar`),
  );
  return places.find(fs.existsSync) ?? places[0];
}

/** The sources of Kotlin's standard library. */
export function kotlinLibrary(): string {
  const folder = scratchFolder();
  run(folder, jdkProgram('jar'), 'xf', kotlinJar('kotlin-stdlib-sources'));
  return folder;
}

/** The edges between the packages of what is named. */
export function jdeps(...args: string[]): Pair[] {
  const listing = run('.', jdkProgram('jdeps'), '-verbose:package', '-filter:package', ...args);
  const pairs = Array.from(listing.matchAll(/^ +(\S+) +-> (\S+)/gm), ([, from, to]): Pair => [from, to]);
  const own = new Set(pairs.map(([from]) => from));
  return pairs.filter(([, to]) => own.has(to));
}

export function checkJava(): boolean[] {
  const ofModules = ['java.xml', 'jdk.compiler'].flatMap((name) => {
    const [ours, theirs] = [roundtripPairs(jdkModule(name), '--graph', 'namespaces'), jdeps('-m', name)];
    return [isClose(`${name} against jdeps`, ours, theirs, INFERRED), haveSameTangles(name, ours, theirs)];
  });
  return [...ofModules, checkScopes('Java', JAVA_SCOPES)];
}

/** Holds the edges that the unit tests expect of their programs to the compiler. */
export function checkKotlin(): boolean[] {
  const ofPrograms = Object.entries(KOTLIN_PROGRAMS).map(([title, { files, edges }]) =>
    agrees(`Kotlin, ${title}`, edges, compiledEdges(files)),
  );
  return [...ofPrograms, checkScopes('Kotlin', KOTLIN_SCOPES)];
}

function checkScopes(language: string, { files, samples }: typeof JAVA_SCOPES): boolean {
  const edges = compiledEdges(files);
  const users = samples.filter(({ name }) => edges.includes(`${name} lib`));
  const recorded = samples.filter(({ isUse }) => isUse);
  const title = `${language}, the users of a wildcard among ${samples.length} samples`;
  return agrees(
    title,
    recorded.map(({ code }) => code),
    users.map(({ code }) => code),
  );
}

function compiledEdges(files: string | Files): string[] {
  const [folder, classes] = [workspace(files), scratchFolder()];
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const java = names.filter((file) => file.endsWith('.java'));
  if (names.some((file) => file.endsWith('.kt')))
    run(
      folder,
      jdkProgram('java'),
      '-cp',
      kotlinJar('kotlin-compiler'),
      'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler',
      folder,
      '-d',
      classes,
    );
  if (java.length > 0) run(folder, jdkProgram('javac'), '-cp', classes, '-d', classes, ...java);
  return spelled(jdeps(classes));
}
