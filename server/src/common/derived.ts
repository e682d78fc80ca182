// Remembered answers that know what they rest on, so that a new or deleted file outdates only what it can affect.

/** The cell whose answer is being worked out. Working one out never pauses, so one variable serves every project. */
let running: Cell | undefined;

/** A fact that may change, or an answer that was worked out from such facts. */
export class Cell {
  isStale = false;
  private dependents?: Set<Cell>;

  /** Unless it rests on a cell that `mayChange`, nothing is recorded: a single run pays nothing for this. */
  constructor(private mayChange = false) {}

  get hasDependents(): boolean {
    return this.dependents !== undefined;
  }

  /** Whatever is being worked out rests on this. */
  read(): void {
    if (!this.mayChange || !running) return;
    running.mayChange = true;
    (this.dependents ??= new Set()).add(running);
  }

  /** Works out this cell's answer, or a part of it. */
  track<Key, Value>(compute: (key: Key) => Value, key: Key): Value {
    const outer = running;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    running = this;
    try {
      return compute(key);
    } finally {
      running = outer;
    }
  }

  /** Makes all that rests on this stale. Says whether there was anything. */
  outdate(): boolean {
    const cells: Cell[] = [this];
    for (const cell of cells) {
      for (const dependent of cell.dependents ?? []) {
        dependent.isStale = true;
        cells.push(dependent);
      }
      cell.dependents = undefined;
    }
    return cells.length > 1;
  }
}

class Answer<Value> extends Cell {
  value!: Value;
}

/** Like `memoize`, but an answer is worked out again once something that it rests on has changed. */
export function derived<Value, Key = void>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<Key, Answer<Value>>();
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined || answer.isStale) {
      answer = new Answer();
      answer.value = answer.track(compute, key);
      answers.set(key, answer);
    }
    answer.read();
    return answer.value;
  };
}
