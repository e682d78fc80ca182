import { parseArgs } from 'node:util';
import { EDGE_KINDS, type EdgeKind } from '../common/edge';
import { UsageError } from './terminal';

export interface Flag {
  readonly help: string;
  /** What its value is called in the help. A flag with neither this nor `choices` is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
}

export type Flags = Readonly<Record<string, Flag>>;

export interface Command {
  /** What follows the command's name in the usage line. */
  readonly operands: 'PATH' | 'PATH…' | 'FILE | FROM TO[#NAME]' | '';
  /** Besides `text` and `json`. */
  readonly formats?: readonly string[];
  readonly flags: Flags;
  /** Returns the exit status. */
  run(args: Arguments): number | Promise<number>;
}

const LIST_FLAGS = ['include', 'only'];

function allFlags({ flags, formats = [] }: Command): Flags {
  return {
    ...flags,
    format: { choices: ['text', 'json', ...formats], help: 'How to write the result (default text)' },
    include: { value: 'lazy,type,parent', help: 'Count these kinds of edges too' },
    'input-format': { value: 'NAME', help: 'Read a named file in this format, whatever its extension' },
    help: { help: 'Show this help' },
  };
}

export function helpFor(name: string, summary: string, command: Command): string {
  const rows = Object.entries(allFlags(command)).map(([flag, { value, choices, help }]) => [
    `--${flag} ${value ?? choices?.join('|') ?? ''}`,
    help,
  ]);
  const WIDTH = 30;
  const lines = rows.map(
    ([usage, help]) =>
      `  ${usage.length < WIDTH ? usage.padEnd(WIDTH) : `${usage}\n${' '.repeat(WIDTH + 2)}`}${help}`,
  );
  return [
    `Usage: roundtrip ${name} ${command.operands.replace(/^PATH.*/, '[$&]')}${command.operands && ' '}[flags]`,
    '',
    `${summary}.`,
    '',
    ...lines,
  ].join('\n');
}

/** A command line, checked against its command's flags. */
export class Arguments {
  readonly operands: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(
    name: string,
    command: Command,
    readonly argv: string[],
  ) {
    const flags = allFlags(command);
    const options = Object.fromEntries(
      Object.entries(flags).map(([flag, { value, choices }]) => [
        flag,
        { type: value || choices ? 'string' : 'boolean' } as const,
      ]),
    );
    for (const token of parseArgs({ args: argv, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      const flag = token.rawName === '-h' ? 'help' : token.name;
      if (!Object.hasOwn(flags, flag))
        throw new UsageError(`Unknown flag ${token.rawName}. See "roundtrip ${name} --help".`);
      const { choices } = flags[flag];
      const takesValue = options[flag].type === 'string';
      if (takesValue && (token.value === undefined || token.value.startsWith('--')))
        throw new UsageError(`--${flag} needs a value.`);
      if (!takesValue && token.value !== undefined) throw new UsageError(`--${flag} takes no value.`);
      if (choices && !choices.includes(token.value ?? ''))
        throw new UsageError(`--${flag} must be one of ${choices.join(', ')}, not "${token.value}".`);
      this.values.set(flag, [...this.texts(flag), token.value ?? '']);
    }
    if (['PATH', ''].includes(command.operands) && this.operands.length > (command.operands ? 1 : 0)) {
      throw new UsageError(
        `"roundtrip ${name}" takes ${command.operands ? 'one path' : 'no path'}, but got ${this.operands.length}.`,
      );
    }
  }

  /** Never empty: `.` stands in. */
  get paths(): string[] {
    return this.operands.length > 0 ? this.operands : ['.'];
  }

  get format(): string {
    return this.text('format') ?? 'text';
  }

  get include(): EdgeKind[] | undefined {
    const kinds = this.text('include')
      ?.split(',')
      .map((kind) => kind.trim());
    const unknown = kinds?.find((kind) => !EDGE_KINDS.includes(kind as EdgeKind));
    if (unknown !== undefined)
      throw new UsageError(`--include takes lazy, type and parent, not "${unknown}".`);
    return kinds as EdgeKind[] | undefined;
  }

  has(flag: string): boolean {
    return this.values.has(flag);
  }

  /** The last value counts, but for the flags whose lists add up. */
  text(flag: string): string | undefined {
    const values = this.values.get(flag);
    return LIST_FLAGS.includes(flag) ? values?.join(',') : values?.at(-1);
  }

  /** Each value of a flag that may be repeated. */
  texts(flag: string): readonly string[] {
    return this.values.get(flag) ?? [];
  }

  /** `expected` completes "must be …". */
  number(
    flag: string,
    expected = 'a number',
    accepts: (value: number) => boolean = () => true,
  ): number | undefined {
    const text = this.text(flag);
    if (text === undefined) return undefined;
    const value = text.trim() === '' ? NaN : Number(text);
    if (!Number.isFinite(value) || !accepts(value))
      throw new UsageError(`--${flag} must be ${expected}, not "${text}".`);
    return value;
  }
}
