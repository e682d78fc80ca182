import { IGNORE_MARK } from '../../language';
import type { Script } from '../scripts';
import { CallReader } from './calls';
import { readHeader } from './header';
import { landmarks, madeRequires } from './landmarks';
import { Lexer, type Listener } from './lexer';
import { type Call, Nesting } from './nesting';
import { skim } from './skim';
import type { Source } from './source';
import { type Statement, StatementReader } from './statements';
import { Token } from './token';

/** Skimming may look at a file this many times over before it is left to the lexer. */
const MAX_SKIMS = 6;
/** How often a scan starts afresh after text that never ends. The limit keeps it linear. */
const MAX_RECOVERIES = 8;

export interface ScriptScan {
  readonly statements: Statement[];
  /** Offsets of the ignore marks that stand in comments. */
  readonly ignoreMarks: number[];
}

/** The kinds of call that load modules in a script. */
interface Calls {
  readonly hasRequire: boolean;
  readonly isAmd: boolean;
  /** It may also run as CommonJS, so its `require` is that one. */
  readonly isUniversal: boolean;
  readonly made: ReadonlySet<number>;
}

/** Finds a script's imports and their kinds from tokens alone. */
export function scanScript(source: Source, script: Script): ScriptScan {
  const text = source.text.slice(0, script.end);
  const scan: ScriptScan = { statements: [], ignoreMarks: [] };
  // Only the lexer takes note of comments.
  const marks = landmarks(text, script.start, 'ignore');
  const mayHurry = marks.length === 0;
  const body = mayHurry ? readHeader(text, script.start, scan.statements) : script.start;
  const requires = landmarks(text, body, 'require');
  const mayBeAmd = !script.dialect.typescript && scan.statements.every(({ form }) => form === 'require');
  const defines = mayBeAmd ? landmarks(text, body, 'define') : [];
  const made = madeRequires(text).filter((at) => at >= body);
  const calls: Calls = {
    hasRequire: requires.length + made.length > 0,
    isAmd: defines.length > 0,
    isUniversal: defines.length > 0 && /\btypeof define\b|\bdefine\.amd\b/.test(text),
    made: new Set(made),
  };
  const all = marks
    .concat(requires, defines, made, landmarks(text, body, 'import'), landmarks(text, body, 'from'))
    .sort((a, b) => a - b);

  for (let start = body, round = 0; all.length > 0; round++) {
    const { statements, ignoreMarks, lostFrom } = new Pass(
      source,
      { ...script, start },
      all,
      calls,
      // Skimming would pass over these.
      mayHurry && defines.length + made.length === 0 ? text : undefined,
    ).run();
    const resume =
      lostFrom === undefined || round === MAX_RECOVERIES
        ? Infinity
        : Math.max(statementStart(text, lostFrom), start + 1);
    for (const statement of statements) if (statement.start < resume) scan.statements.push(statement);
    for (const mark of ignoreMarks) if (mark < resume) scan.ignoreMarks.push(mark);
    if (resume === Infinity) break;
    start = resume;
  }
  return calls.isUniversal ? { ...scan, statements: withoutRepeats(scan.statements, text) } : scan;
}

/** A module for all loaders lists each import once for AMD and once for CommonJS. */
function withoutRepeats(statements: readonly Statement[], text: string): Statement[] {
  const idOf = ({ specifierStart, specifierEnd }: Statement): string =>
    text.slice(specifierStart + 1, specifierEnd - 1);
  const required = new Set(statements.filter(({ form }) => form === 'require').map(idOf));
  return statements.filter((statement) => statement.form !== 'amd' || !required.has(idOf(statement)));
}

/** The start of the line that holds `at`; for the `} from` of a long clause, that of its first line. */
function statementStart(text: string, at: number): number {
  const lineStart = text.lastIndexOf('\n', at) + 1;
  if (text[lineStart] !== '}' || !text.startsWith('from', at)) return lineStart;
  return Math.max(text.lastIndexOf('\nexport', at), text.lastIndexOf('\nimport', at)) + 1;
}

class Pass implements Listener {
  private readonly lexer: Lexer;
  private readonly nesting?: Nesting;
  private readonly ignoreMarks: number[] = [];
  private landmarksPassed = 0;
  /** The first landmark that lay in template or JSX text, on a later line than the text's first. */
  private firstInText?: number;
  private firstLineEnd = -1;
  private declaresModules?: boolean;
  private skimmed = 0;
  private skimmedTo = 0;

  constructor(
    private readonly source: Source,
    private readonly script: Script,
    private readonly landmarks: readonly number[],
    private readonly calls: Calls,
    /** The text up to the script's end, if parts of it may be skimmed. */
    private readonly skimmable?: string,
  ) {
    this.lexer = new Lexer(source, script, this);
    this.nesting = calls.hasRequire ? new Nesting(this.lexer, calls.isAmd) : undefined;
  }

  run(): ScriptScan & { lostFrom?: number } {
    const { lexer, nesting } = this;
    const reader = new StatementReader(lexer, this.script.dialect, () => this.next());
    const callReader = new CallReader(lexer, () => this.next());
    const { isAmd, isUniversal, made } = this.calls;
    const lastLandmark = this.landmarks[this.landmarks.length - 1];
    const found: [Statement, Call?][] = [];

    this.skimAhead();
    this.next();
    while (
      lexer.token !== Token.End &&
      (lexer.start <= lastLandmark || this.firstInText !== undefined || nesting?.undecided)
    ) {
      const isMade = made.size > 0 && made.has(lexer.start);
      if (lexer.is('require') || isMade) {
        const call: Call = { start: lexer.start, lazy: false };
        nesting?.watch(call);
        const form = isMade ? 'made-require' : isAmd && !isUniversal ? 'amd' : 'require';
        for (const statement of callReader.read() ?? [reader.readRequire(form)])
          if (statement) found.push([statement, call]);
      } else if (isAmd && lexer.is('define')) {
        const statements = callReader.read();
        if (!statements) this.next();
        for (const statement of statements ?? []) found.push([statement]);
      } else if (lexer.is('import') || lexer.is('export')) {
        const ambient = lexer.depth > 0 && this.isInModuleDeclaration();
        const globs = lexer.is('import') ? callReader.read() : undefined;
        const statement = globs ? globs[0] : lexer.is('import') ? reader.readImport() : reader.readExport();
        if (statement)
          found.push([
            ambient && !globs && statement.form !== 'dynamic' ? { ...statement, kind: 'type' } : statement,
          ]);
      } else {
        if (lexer.token === Token.BraceOpen || lexer.token === Token.Semicolon) this.skimAhead();
        this.next();
      }
    }

    return {
      statements: found.map(([statement, call]) => (call?.lazy ? { ...statement, kind: 'lazy' } : statement)),
      ignoreMarks: this.ignoreMarks,
      lostFrom: lexer.token === Token.End && lexer.endedInText ? this.firstInText : undefined,
    };
  }

  comment(start: number, end: number): void {
    for (let at; (at = this.nextLandmarkIn(start, end)) >= 0;) {
      // In backticks it is only being talked about.
      if (this.source.text.startsWith(IGNORE_MARK, at) && this.source.text[at - 1] !== '`')
        this.ignoreMarks.push(at);
    }
  }

  text(start: number, end: number): void {
    if (this.firstInText !== undefined || !(this.landmarks[this.landmarksPassed] < end)) return;
    const { textStart } = this.lexer;
    if (this.firstLineEnd < textStart) this.firstLineEnd = this.source.lineEnd(textStart, this.script.end);
    const at = this.nextLandmarkIn(Math.max(start, this.firstLineEnd), end);
    if (at >= 0) this.firstInText = at;
  }

  private nextLandmarkIn(start: number, end: number): number {
    const { landmarks } = this;
    while (this.landmarksPassed < landmarks.length && landmarks[this.landmarksPassed] < end) {
      const at = landmarks[this.landmarksPassed++];
      if (at >= start) return at;
    }
    return -1;
  }

  private skimAhead(): void {
    const { lexer, skimmable, landmarks } = this;
    if (
      skimmable === undefined ||
      !lexer.isInBlock ||
      this.firstInText !== undefined ||
      this.skimmed > MAX_SKIMS * skimmable.length
    )
      return;
    // The last skim at this depth found nothing more to step over before that place.
    if (lexer.token === Token.Semicolon && lexer.end < this.skimmedTo) return;
    const { safe, seen } = skim(
      skimmable,
      lexer.end,
      this.nesting?.undecided ? Infinity : landmarks[landmarks.length - 1],
      this.script.dialect.jsx,
    );
    this.skimmed += seen - lexer.end;
    this.skimmedTo = seen;
    if (safe > lexer.end) lexer.resumeAt(safe);
  }

  private next(): Token {
    const token = this.lexer.next();
    this.nesting?.advance();
    return token;
  }

  /** An import inside braces is either in `declare module 'x' { … }` or below a brace that is being typed. */
  private isInModuleDeclaration(): boolean {
    return (this.declaresModules ??= /\bdeclare\s+(module|global)\b/.test(this.source.text));
  }
}
