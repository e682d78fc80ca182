// The modules that a project's packaging names for a launcher or a host program to import.
import { namesAmong } from '../../../common/file-tree';

/** What a manifest names, and the words for that in a claim. */
export interface Command {
  readonly module: string;
  readonly evidence: string;
}

const SCRIPT_TABLE = /^\[(?:project\.(?:gui-)?scripts|tool\.poetry\.scripts)\]([^]*?)(?=^\[|$(?![^]))/gm;
const PLUGIN_TABLE = /^\[(?:project\.entry-points|tool\.poetry\.plugins)\b.*\]([^]*?)(?=^\[|$(?![^]))/gm;
const SECTION = /^\[options\.entry_points\]([^]*?)(?=^\[|$(?![^]))/gm;
/** The value of setup()'s argument, or of a variable of that name: a dictionary or a long string. */
const ARGUMENT = /\bentry_points["']?\s*[=:]\s*(?:dict\s*)?(\{[^}]*\}|\([^)]*\)|"""[^]*?"""|'''[^]*?''')/gi;

/** `name = "a.b:c"`, or without the `:c`. */
const QUOTED_TARGET = /=\s*["']([\w.]+)\s*[:"']/g;
/** `name = a.b:c`, on a line of its own or inside a string. */
const BARE_TARGET = /=[ \t]*([\w.]+)[ \t]*(?=[:"'\r\n[]|$)/g;

const SOURCES: Readonly<Record<string, readonly (readonly [part: RegExp, target: RegExp, words: string])[]>> =
  {
    'pyproject.toml': [
      [SCRIPT_TABLE, QUOTED_TARGET, 'scripts'],
      [PLUGIN_TABLE, QUOTED_TARGET, 'entry points'],
    ],
    'setup.cfg': [[SECTION, BARE_TARGET, 'entry points']],
    'setup.py': [[ARGUMENT, BARE_TARGET, 'entry points']],
  };

export const namesCommands = namesAmong(Object.keys(SOURCES));

/** `name` is the manifest's. */
export const commandsIn = (name: string, text: string): Command[] =>
  SOURCES[name].flatMap(([part, target, words]) =>
    [...text.replace(/^[ \t]*#.*/gm, '').matchAll(part)]
      .flatMap(([, body]) => [...body.matchAll(target)])
      .map(([, module]) => ({ module, evidence: `${name} ${words}` })),
  );
