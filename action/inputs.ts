// The action's inputs, which action.yml passes in the environment.

export interface Inputs {
  readonly path: string;
  /** `auto`, `none` or a ref. */
  readonly since: string;
  readonly failOn: string;
  readonly flags: readonly string[];
  readonly writesSummary: boolean;
}

/** The flags that the action sets itself or cannot work with, and what to do instead. */
const RESERVED: Record<string, string | undefined> = {
  '--since': 'Use the input "since".',
  '--no-since': 'Set the input "since" to "none".',
  '--fail-on': 'Use the input "fail-on".',
  '--summary': 'Use the output "summary-file".',
  '--format': 'The action writes annotations.',
  '--watch': 'It would never end.',
  '--cache': 'A job starts without a cache.',
  '--help': 'It would check nothing.',
  '-h': 'It would check nothing.',
};

export function inputsIn(env: NodeJS.ProcessEnv): Inputs {
  const since = (env.ROUNDTRIP_SINCE ?? 'auto').trim();
  // An expression that came out empty must not choose what is checked.
  if (since === '') throw new Error('The input "since" is empty. Give "auto", "none" or a ref.');
  if (/^-|[\s\p{Cc}]/u.test(since))
    throw new Error(`The input "since" must name a branch, a tag or a commit, not ${JSON.stringify(since)}.`);
  const flags = wordsIn(env.ROUNDTRIP_ARGS ?? '');
  for (const [flag] of flags.map((word) => word.split('=')))
    if (flag.startsWith('-') && RESERVED[flag])
      throw new Error(`The input "args" cannot hold ${flag}. ${RESERVED[flag]}`);
  return {
    path: env.ROUNDTRIP_PATH || '.',
    since,
    failOn: oneOf('fail-on', env.ROUNDTRIP_FAIL_ON || 'warning', ['error', 'warning', 'never']),
    flags,
    writesSummary: oneOf('summary', env.ROUNDTRIP_SUMMARY || 'true', ['true', 'false']) === 'true',
  };
}

function oneOf(name: string, value: string, choices: readonly string[]): string {
  if (choices.includes(value)) return value;
  throw new Error(`The input "${name}" must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}.`);
}

/** Splits at white space outside quotes. Nothing is expanded, and a backslash is itself, as in a path on Windows. */
function wordsIn(text: string): string[] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(text.replace(quoted, '')))
    throw new Error('The input "args" has a quote that is not closed.');
  return (text.match(/("[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) => word.replace(quoted, '$1$2'));
}
