// An application's includes against those that its own compile commands meet, when each is run only to preprocess.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { haveSameTangles, isClose, roundtripPairs, run, spelled } from './compare';
import { type Pair, tanglesOf } from './tangles';

interface Command {
  readonly directory: string;
  readonly command: string;
}

/** The folders that GCC says it searches. */
interface Folders {
  readonly quoted: readonly string[];
  readonly angled: readonly string[];
}

const WRITTEN = /^[ \t]*#[ \t]*include[ \t]*(["<][^">\n]+[">])/gm;

const isFile = (file: string): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isFile() === true;

function targetOf(header: string, file: string, { quoted, angled }: Folders): string | undefined {
  const places = header.startsWith('"') ? [path.dirname(file), ...quoted, ...angled] : angled;
  return places.map((place) => path.join(place, header.slice(1, -1))).find(isFile);
}

/** By file of the application: the includes that were met in it, with each order of folders. */
function preprocess(commands: readonly Command[], folder: string): Map<string, Map<Folders, Set<string>>> {
  const met = new Map<string, Map<Folders, Set<string>>>();
  const orders = new Map<string, Folders>();
  for (const { directory, command } of commands) {
    // Only `-dI` shows an include that a guard makes empty. One that needs a missing file still shows what it met until then.
    const line = `${command.replace(/ -o \S+| -c(?= )/g, '')} -E -dI -v`;
    const { stdout, stderr } = spawnSync(line, {
      shell: true,
      cwd: directory,
      encoding: 'latin1',
      maxBuffer: 2 ** 29,
    });
    const lists = stderr.split(/^.*search (?:starts here:|list\.)$/m).slice(1, 3);
    const [quoted = [], angled = []] = lists.map((list) =>
      (list.match(/\S.*/g) ?? []).map((each) => path.resolve(directory, each)),
    );
    const folders = orders.get(lists.join()) ?? { quoted, angled };
    orders.set(lists.join(), folders);
    let headers: Set<string> | undefined;
    for (const [, marked, header] of stdout.matchAll(/^# \d+ "(.*)"|^#include (["<].*[">])/gm)) {
      if (header) headers?.add(header);
      else if (!marked.startsWith('/usr/')) {
        const file = path.resolve(directory, marked);
        const byFolders = met.get(file) ?? new Map<Folders, Set<string>>();
        headers = byFolders.get(folders) ?? new Set();
        if (file.startsWith(folder)) met.set(file, byFolders.set(folders, headers));
      } else headers = undefined;
    }
  }
  return met;
}

/** Roundtrip takes every branch of an `#if`. So an include that this build skips is held to where GCC would look for it. */
export function checkCompileCommands(folder: string): boolean[] {
  const name = path.basename(folder);
  const listing = path.join(folder, 'build/compile_commands.json');
  if (!fs.existsSync(listing)) throw new Error(`Configure ${name} for GCC, so that it has ${listing}`);
  const met = preprocess(JSON.parse(fs.readFileSync(listing, 'utf8')) as Command[], folder);
  const tracked = new Set(run(folder, 'git', 'ls-files').split('\n'));
  const pairsOf = (headersIn: (file: string, seen: Set<string>) => Iterable<string>): Pair[] =>
    [...met]
      .flatMap(([file, byFolders]) =>
        [...byFolders].flatMap(([folders, seen]) =>
          Array.from(headersIn(file, seen), (header): Pair => [
            path.relative(folder, file),
            path.relative(folder, targetOf(header, file, folders) ?? '/'),
          ]),
        ),
      )
      .filter((ends) => ends.every((end) => tracked.has(end)));
  const taken = pairsOf((_, seen) => seen);
  const written = pairsOf((file) =>
    isFile(file) ? Array.from(fs.readFileSync(file, 'latin1').matchAll(WRITTEN), ([, header]) => header) : [],
  );

  const ours = roundtripPairs(folder).filter(
    ([from, to]) => met.has(path.join(folder, from)) && tracked.has(from) && tracked.has(to),
  );
  const [inBuild, inSomeBranch] = [new Set(spelled(taken)), new Set(spelled(written))];
  const isSkipped = (ends: Pair): boolean => !inBuild.has(ends.join(' ')) && inSomeBranch.has(ends.join(' '));
  const inThisBuild = ours.filter((ends) => !isSkipped(ends));
  const [more, tangles] = [ours.length - inThisBuild.length, tanglesOf(ours).length];
  console.log(
    `     ${name}: ${more} more of our edges are in branches that this build skips. With them it has ${tangles} tangles`,
  );
  return [
    isClose(`${name}, the includes of this build`, inThisBuild, taken),
    haveSameTangles(`${name}, in this build`, inThisBuild, taken),
  ];
}
