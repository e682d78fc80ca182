import type { ChangedRange } from './language';

interface Stretch {
  start: number;
  end: number;
}

/** Where a file's function bodies are while it is edited: what a `Draft` keeps in place of an outline. */
export class Bodies<Body extends Stretch> {
  private readonly inner = new Map<Body, readonly Body[]>();

  constructor(
    private readonly outermost: readonly Body[],
    /** Finds those directly inside one, in the text as it is before the edit at hand. */
    private readonly read: (body: Body) => readonly Body[],
  ) {}

  /** Those that an edit lies in, innermost first. */
  around({ start, oldEnd }: ChangedRange): Body[] {
    const holds = (body: Body): boolean => body.start < start && oldEnd <= body.end;
    const around: Body[] = [];
    for (let body = this.outermost.find(holds); body; body = this.inner.get(body)?.find(holds)) {
      around.unshift(body);
      if (!this.inner.has(body)) this.inner.set(body, this.read(body));
    }
    return around;
  }

  /** An edit has made one longer or shorter. `inner` spares reading it again. */
  resize(edited: Body, growth: number, inner?: readonly Body[]): void {
    const { start, end } = edited;
    const replaced = [edited];
    for (const body of replaced) {
      for (const each of this.inner.get(body) ?? []) replaced.push(each);
      this.inner.delete(body);
    }
    for (const body of [this.outermost, ...this.inner.values()].flat()) {
      if (body.end < end) continue;
      if (body.start > start) body.start += growth;
      body.end += growth;
    }
    if (inner) this.inner.set(edited, inner);
  }
}
