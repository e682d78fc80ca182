// The second stage of reading: a file's top level as syntax, and its functions' bodies only when they are wanted.
import { type Draft, MAX_PARSED_SIZE, type Outline } from '../../language';
import type { Dialect } from '../dialect';
import { type Script, scriptsOf } from '../scripts';
import { ScriptDraft } from './draft';
import { newScriptState, type ScriptState } from './functions';
import { Parser } from './parser';
import { Scope } from './scope';
import type { Clause, Code, Node } from './syntax';
import { Uses } from './uses';

/** One script of a file, read. */
export interface Part {
  readonly script: Script;
  readonly state: ScriptState;
  readonly parser: Parser;
  readonly code: Code;
}

export class ScriptOutline implements Outline {
  readonly entered = new Set<number>();
  readonly scripts: readonly Script[];
  readonly parts: readonly Part[];
  readonly uses: Uses;
  /** Its imports, re-exports and export lists. */
  readonly clauses: readonly Clause[];
  /** Outside its functions' bodies, that is. What could be made out is still there. */
  readonly hasErrors: boolean;
  private readonly scope: Scope;

  constructor(
    readonly text: string,
    readonly file: string,
  ) {
    this.scripts = scriptsOf(text, file);
    const isTooLarge = text.length > MAX_PARSED_SIZE;
    const scripts = isTooLarge ? [] : this.scripts.filter(({ deferred }) => !deferred);
    // A component's blocks are compiled as one.
    const dialect = scripts.find((script) => script.dialect.typescript)?.dialect;
    const read = (isHalfTyped: boolean): [Scope, Part[]] => {
      const scope = new Scope();
      return [
        scope,
        scripts.map((script) => readPart(text, script, dialect ?? script.dialect, scope, isHalfTyped)),
      ];
    };
    let reading = read(false);
    if (hasErrors(reading[1])) {
      const byIndentation = read(true);
      if (!hasErrors(byIndentation[1])) reading = byIndentation;
    }
    [this.scope, this.parts] = reading;
    this.hasErrors = isTooLarge || hasErrors(this.parts);
    this.clauses = this.parts.flatMap(({ parser }) => parser.clauses);
    this.uses = new Uses(
      text,
      this.parts.map(({ code }) => code),
    );
  }

  get isTypeScript(): boolean {
    return this.scripts.some(({ dialect }) => dialect.typescript);
  }

  /** The statements that run when the module loads. A component's others run for each instance. */
  get atLoad(): readonly Node[] {
    return this.parts.flatMap(({ script, code }) => (script.runsAtLoad ? code.statements : []));
  }

  /** The variables of its top level. */
  get variables(): Iterable<string> {
    return this.scope.variables?.keys() ?? [];
  }

  declaresOnlyAsType(name: string): boolean {
    return this.parts.some(({ parser }) => parser.types.has(name)) && !this.scope.variables?.has(name);
  }

  draft(): Draft {
    return new ScriptDraft(this.text, this.hasErrors ? [] : this.parts, this.clauses, this.uses.values);
  }
}

const hasErrors = (parts: readonly Part[]): boolean => parts.some(({ code }) => code.hasErrors);

function readPart(text: string, script: Script, dialect: Dialect, scope: Scope, isHalfTyped: boolean): Part {
  const state = newScriptState(dialect, script.end - script.start, isHalfTyped);
  const parser = new Parser(text.slice(0, script.end), state, scope);
  return { script, state, parser, code: parser.read(script.start) };
}
