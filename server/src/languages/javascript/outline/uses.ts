import { isFree } from './scope';
import type { Body, Code } from './syntax';

const WORD_CHARACTER = /[\w$]/;

/** Which imports and globals some code uses as values. It reads a body only if a name in question is written in it. */
export class Uses {
  /** Those that have been seen so far. */
  readonly values = new Set<string>();
  private readonly metadata = new Set<string>();
  /** The names of which every mention has been seen. */
  private readonly searched = new Set<string>();
  private readonly takenIn = new Set<Code>();

  constructor(
    private readonly text: string,
    private readonly outermost: readonly Code[],
  ) {}

  /** Whether any of the names is. `isClass` is asked of a name that decorator metadata would write. */
  anyIsValue(names: readonly string[], isClass?: (name: string) => boolean): boolean {
    const isUsed = (name: string): boolean =>
      this.values.has(name) || (this.metadata.has(name) && isClass?.(name) === true);
    for (const code of this.outermost) this.takeIn(code);
    return names.some(isUsed) || names.some((name) => !this.searched.has(name) && this.search(name, isUsed));
  }

  /** Reads the bodies around each place where the name is written, until it is seen to be used. */
  private search(name: string, isUsed: (name: string) => boolean): boolean {
    const { text } = this;
    for (const { bodies } of this.outermost) {
      const end = bodies.at(-1)?.end ?? 0;
      for (let at = bodies[0]?.start ?? end; at < end; at++) {
        at = text.indexOf(name, at);
        if (at < 0) break;
        if (WORD_CHARACTER.test(text[at - 1] + text.charAt(at + name.length))) continue;
        for (let body = bodyAround(bodies, at); body; body = bodyAround(body.read().bodies, at))
          this.takeIn(body.read());
        if (isUsed(name)) return true;
      }
    }
    this.searched.add(name);
    return false;
  }

  private takeIn(code: Code): void {
    const { takenIn, values, metadata } = this;
    if (takenIn.size === takenIn.add(code).size) return;
    for (const { name, scope } of code.mentions) if (isFree(name, scope)) values.add(name);
    for (const { name, scope } of code.metadata) if (isFree(name, scope)) metadata.add(name);
  }
}

/** `bodies` are in the order of the text. */
function bodyAround(bodies: readonly Body[], at: number): Body | undefined {
  for (let low = 0, high = bodies.length; low < high;) {
    const middle = (low + high) >> 1;
    if (at < bodies[middle].start) high = middle;
    else if (at >= bodies[middle].end) low = middle + 1;
    else return bodies[middle];
  }
  return undefined;
}
