// Header libraries against the includes that GCC's preprocessor meets. Only `-dI` shows one that a guard makes empty.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { installSystemPackages } from '../../programs';
import { agrees, roundtripPairs, spelled } from './compare';
import { type Pair, tanglesOf } from './tangles';

interface Library {
  readonly folder: string;
  /** What its includes are relative to. */
  readonly base: string;
  /** The headers to preprocess, by their paths in `folder`. */
  readonly entries: RegExp;
}

export const BOOST = '/usr/include/boost';
const LIBRARIES: Library[] = [
  { folder: '/usr/include/openssl', base: '/usr/include', entries: /\.h$/ },
  { folder: BOOST, base: '/usr/include', entries: /^[^/]+\.hpp$/ },
  {
    folder: '/usr/include/eigen3',
    base: '/usr/include/eigen3',
    entries: /^(unsupported\/)?Eigen\/(CXX11\/)?[A-Z]\w+$/,
  },
];

export function installHeaders(): void {
  if (!LIBRARIES.every(({ folder }) => fs.existsSync(folder)))
    installSystemPackages('g++', 'libboost-dev', 'libeigen3-dev', 'libssl-dev');
}

const isFile = (file: string): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isFile() === true;

/** Whether the file has that name written out, and not made by a macro. */
const isWritten = (file: string, header: string): boolean =>
  fs
    .readFileSync(file, 'latin1')
    .split('\n')
    .some((line) => /^\s*#\s*include/.test(line) && line.includes(header));

function includesMet({ folder, base, entries }: Library): { written: Pair[]; computed: Pair[] } {
  const headers = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => entries.test(name));
  const met = new Map<string, { file: string; header: string }>();
  for (const entry of headers.map((name) => path.join(folder, name)).filter(isFile)) {
    // One that needs a library which is not installed still shows what it met until then.
    const { stdout } = spawnSync('g++', ['-std=c++17', '-E', '-dI', '-I', base, '-x', 'c++', entry], {
      encoding: 'latin1',
      maxBuffer: 2 ** 29,
    });
    let file = entry;
    for (const [, marked, header] of stdout.matchAll(/^# \d+ "(.*)"|^#include (["<].*[">])/gm))
      if (marked) file = marked;
      else met.set(`${file} ${header}`, { file: path.normalize(file), header });
  }
  const found = { written: [] as Pair[], computed: [] as Pair[] };
  for (const { file, header } of met.values()) {
    const places = [...(header.startsWith('"') ? [path.dirname(file)] : []), base];
    const target = places.map((place) => path.join(place, header.slice(1, -1))).find(isFile);
    if (target && [file, target].every((each) => each.startsWith(`${folder}/`)))
      found[isWritten(file, header) ? 'written' : 'computed'].push([
        path.relative(folder, file),
        path.relative(folder, target),
      ]);
  }
  return found;
}

/** Roundtrip takes every branch of an `#if`, so it finds more than one build has. */
export function checkHeaders(): boolean[] {
  installHeaders();
  return LIBRARIES.map((library) => {
    const { written, computed } = includesMet(library);
    const ours = new Set(spelled(roundtripPairs(library.folder)));
    const onCycles = (pairs: readonly Pair[]): string[] => {
      const tangleOf = new Map(tanglesOf(pairs).flatMap((members) => members.map((name) => [name, members])));
      return spelled(
        pairs.filter(([from, to]) => tangleOf.has(from) && tangleOf.get(from) === tangleOf.get(to)),
      );
    };
    const [expected, all] = [onCycles(written), onCycles([...written, ...computed])];
    console.log(
      `     ${library.folder}: ${tanglesOf([...written, ...computed]).length} tangles with ${all.length} includes`,
    );
    for (const edge of all.filter((each) => !expected.includes(each)))
      console.log(`       on a cycle only through a name that a macro makes: ${edge}`);
    return agrees(
      `${library.folder}, includes on cycles`,
      expected.filter((edge) => ours.has(edge)),
      expected,
    );
  });
}
