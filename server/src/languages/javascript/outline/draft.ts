// Follows a script while it is typed in, by reading again only the innermost function body around each edit.
import { Bodies } from '../../bodies';
import type { BodyEdit, ChangedRange, Draft } from '../../language';
import type { Dialect } from '../dialect';
import { hasLandmark } from '../scan/landmarks';
import { INERT } from '../scan/patterns';
import { newScriptState, type ScriptState } from './functions';
import { Parser } from './parser';
import { isFree, Scope } from './scope';
import type { Body, Clause, Code } from './syntax';

/** What a function's text is searched for, whether or not it is called: see `Routine.hasEffects` and `LoadProgram.assigns`. */
export const MAY_HAVE_EFFECTS = /\b(require|exports)\b/;
export const REPLACES_EXPORTS = /\bmodule\.exports\s*=[^=]/;

const CLOSED_TEXT = new RegExp(`${INERT}|\`(?:[^\`\\\\]|\\\\[^])*\``, 'g');

/** Where a body is in the latest text. */
interface Stretch {
  start: number;
  end: number;
  readonly isBlock: boolean;
  readonly dialect: Dialect;
  /** The imported names that it uses, once it has been edited. */
  uses?: Set<string>;
}

export class ScriptDraft implements Draft {
  private readonly bodies: Bodies<Stretch>;
  /** The imports that emit could drop, and those of them that are known to be used. */
  private readonly imported: ReadonlySet<string>;
  private readonly used: Set<string>;
  private readonly innerUses = new Map<string, Set<string>>();

  constructor(
    private text: string,
    parts: readonly { state: ScriptState; code: Code }[],
    clauses: readonly Clause[],
    used: Iterable<string>,
  ) {
    this.bodies = new Bodies(
      parts.flatMap(({ state, code }) => stretchesOf(code, state.dialect)),
      (stretch) => stretchesOf(bodyAt(this.text, stretch)?.read(), stretch.dialect),
    );
    const mayDrop = parts.some(({ state }) => state.dialect.typescript);
    this.imported = new Set(
      clauses.flatMap(({ keyword, onlyTypes, names }) =>
        mayDrop && keyword === 'import' && !onlyTypes ? names.map(({ after }) => after) : [],
      ),
    );
    this.used = new Set(used);
  }

  absorb(text: string, change: ChangedRange): BodyEdit | undefined {
    const growth = change.newEnd - change.oldEnd;
    const around = this.bodies.around(change);
    for (const stretch of around) {
      const { start, end } = stretch;
      const body = bodyAt(text, { ...stretch, end: end + growth });
      const [before, after] = [this.text.slice(start, end), text.slice(start, end + growth)];
      const flips = (pattern: RegExp): boolean => pattern.test(before) !== pattern.test(after);
      // An end tag would end a component's script.
      if (!body || [MAY_HAVE_EFFECTS, REPLACES_EXPORTS, /<\/script/].some(flips)) continue;

      const had = stretch.uses ?? this.usesOf(bodyAt(this.text, stretch), this.text);
      const has = this.usesOf(body, text);
      const lost = [...had].filter((name) => !has.has(name));
      for (const name of lost) this.used.delete(name);
      // JSX uses its factory without naming it.
      const keepsKinds =
        lost.length === 0 &&
        !flips(/<\/|\/>/) &&
        [...has].every((name) => had.has(name) || this.used.has(name));

      // The scanner stops at the last word that could make an import.
      const keepsScan = [text, this.text].every((each) => !hasLandmark(each, start));
      this.text = text;
      this.bodies.resize(stretch, growth, stretchesOf(body.read(), stretch.dialect));
      for (const each of around) each.uses = each === stretch ? has : undefined;
      return { body: start, keepsKinds, keepsScan };
    }
    return undefined;
  }

  /** The imported names that a body uses, as far as its own declarations go. Those inside it are read once for each text. */
  private usesOf(body: Body | undefined, text: string): Set<string> {
    const uses = new Set<string>();
    if (!body || this.imported.size === 0) return uses;
    const { mentions, metadata, bodies } = body.read();
    const outside = body.scope.outer;
    for (const { name, scope } of mentions)
      if (this.imported.has(name) && isFree(name, scope, outside)) uses.add(name);
    for (const { name } of metadata) uses.add(`@${name}`);
    for (const inner of bodies) {
      const code = text.slice(inner.start, inner.end);
      const known = this.innerUses.get(code) ?? this.usesOf(inner, text);
      // A slice would keep the whole text alive.
      if (!this.innerUses.has(code)) this.innerUses.set(Buffer.from(code).toString(), known);
      for (const name of known) if (isFree(name, inner.scope, outside)) uses.add(name);
    }
    return uses;
  }
}

const stretchesOf = (code: Code | undefined, dialect: Dialect): Stretch[] =>
  code?.bodies.map(({ start, end, isBlock }) => ({ start, end, isBlock, dialect })) ?? [];

/** The body that fills a stretch of `text`, if reading the whole text would find one there. */
function bodyAt(text: string, { start, end, isBlock, dialect }: Stretch): Body | undefined {
  const read = (isHalfTyped: boolean): Body | undefined =>
    // Two more characters are enough to show that a block goes on too long.
    new Parser(
      isBlock ? text.slice(0, end + 2) : text,
      newScriptState(dialect, end - start, isHalfTyped),
      new Scope(),
    ).readBody(start);
  let body = read(false);
  // A comment or template that is left open may close further down, and take other code with it.
  const spills = (): boolean => /`|\/\*/.test(text.slice(start, end).replace(CLOSED_TEXT, ''));
  if (isBlock && (!body || body.end > end) && !spills()) body = read(true);
  return body?.end === end && body.isBlock === isBlock ? body : undefined;
}
