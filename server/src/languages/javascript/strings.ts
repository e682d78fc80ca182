/** The value of a string literal, less its quotes, as far as names and paths need it. */
export function unescaped(literal: string): string {
  if (!literal.includes('\\')) return literal;
  return literal.replace(
    /\\(?:x(\w\w)|u([\da-f]{4})|0|(.))/gi,
    (_, byte?: string, unit?: string, char?: string) =>
      char ?? String.fromCharCode(parseInt(byte ?? unit ?? '0', 16)),
  );
}
