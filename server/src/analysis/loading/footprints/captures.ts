// What a function does with the variables around it, read off its code without running it.
import { type Instruction, type Routine, TOP_LEVEL } from '../../../languages/load-program';

/** What a function does with a variable from outside it. */
export interface Capture {
  readonly name: string;
  /** How many functions out from the one that made it, or `TOP_LEVEL`. */
  readonly hops: number;
  /** `b` and `c`, for `a.b.c`. */
  readonly path: readonly (string | undefined)[];
  /** `tests`: the value at the end of the path is dropped. `calls`: its `method` is called. `keeps`: anything else. */
  readonly use: 'assigns' | 'tests' | 'calls' | 'keeps';
  readonly method?: string;
}

const known = new WeakMap<Routine, readonly Capture[]>();

/** Those of a function and of all the functions in it, each once. */
export function capturesOf(outermost: Routine): readonly Capture[] {
  let captures = known.get(outermost);
  if (captures) return captures;
  const byKey = new Map<string, Capture>();
  const routines = [{ routine: outermost, depth: 1 }];
  for (const { routine, depth } of routines) {
    const code = routine.code();
    code.forEach((instruction, index) => {
      if (instruction.op === 'function') routines.push({ routine: instruction.routine, depth: depth + 1 });
      if (instruction.op !== 'load' && instruction.op !== 'store') return;
      const { name, hops } = instruction;
      if (hops !== TOP_LEVEL && hops < depth) return;
      const capture = {
        name,
        hops: hops === TOP_LEVEL ? hops : hops - depth,
        ...(instruction.op === 'store' ? { path: [], use: 'assigns' as const } : useAfter(code, index)),
      };
      byKey.set(Object.values(capture).join(' '), capture);
    });
  }
  known.set(outermost, (captures = [...byKey.values()]));
  return captures;
}

/** What becomes of the value that the instruction at `index` pushes. */
function useAfter(code: readonly Instruction[], index: number): Pick<Capture, 'path' | 'use' | 'method'> {
  const path: (string | undefined)[] = [];
  let next = code.at(++index);
  for (; next?.op === 'get' && next.as === undefined; next = code.at(++index)) path.push(next.key);
  if (next?.op === 'pop') return { path, use: 'tests' };
  const afterNext = code.at(index + 1);
  if (next?.op === 'dup' && afterNext?.op === 'get' && afterNext.as === 'method')
    return { path, use: 'calls', method: afterNext.key };
  return { path, use: 'keeps' };
}
