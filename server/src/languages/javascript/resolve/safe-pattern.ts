// A user's regular expression is run only if its shape rules out a long search.

const MAX_SOURCE = 400;
const MAX_SUBJECT = 200;
/** The worst time is the subject's length to the power of the repeats, times two for each choice. */
const [MAX_REPEATS, MAX_CHOICES] = [3, 6];

export type SafePattern = (subject: string) => RegExpExecArray | null;

export function safePattern(source: string, flags = ''): SafePattern | undefined {
  const shape = source
    .replace(/\\[^1-9k]|\[(?:\\.|[^\]\\])*\]/g, 'x')
    .replace(/\(\?<?[:=!]/g, '(')
    // The usual way to say "without this word".
    .replace(/\(\([^()*+{]*\)\.\)/g, 'x');
  const count = (marks: RegExp): number => shape.match(marks)?.length ?? 0;
  const isSafe =
    source.length <= MAX_SOURCE &&
    !/\)[*+{]|\\/.test(shape) &&
    count(/[*+{]/g) + Number(!/^\^/.test(shape)) <= MAX_REPEATS &&
    count(/\?|\|[^()]*/g) <= MAX_CHOICES;
  try {
    const pattern = isSafe ? new RegExp(source, flags.replace(/[gy]/g, '')) : undefined;
    return pattern && ((subject) => (subject.length <= MAX_SUBJECT ? pattern.exec(subject) : null));
  } catch {
    return undefined;
  }
}
