// Most imports are plainly called somewhere. Seeing that from a name's few occurrences spares splitting the file into tokens.

/** No type has a call, a `new` or an element. The line must hold nothing before it that could start a string or comment. */
const LINE_SO_FAR = String.raw`\n[ \t]*(?:[^\s*'"\x60/][^\n'"\x60/]{0,200})?`;
const BEFORE_CALL = new RegExp(
  String.raw`(?<=${LINE_SO_FAR}(?:[(!]|(?:[=?]|=>|&&|\|\||\breturn|\bawait|\bnew) ))`,
  'y',
);
const BEFORE_TAG = /(?<=\n[ \t]*(?:(?:return|(?:const|let) \w+ =) \(?)?<)/y;
/** What follows a name that is certainly not being declared. */
const AFTER_USE = /[(.<>]|\s*\/>|\s+[\w{]/y;
const DECLARING = /(?<=\b(?:const|let|var|using|function\*?|class|enum|namespace|module)\s+)/y;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** True only if `name` is surely used as a value after `start`, where its import ends, and nothing declares it again. */
export function isPlainlyValue(text: string, name: string, start: number, jsx: boolean): boolean {
  let use = -1;
  for (let at = text.indexOf(name, start); at >= 0; at = text.indexOf(name, at + 1)) {
    const end = at + name.length;
    if (/[\w$\x80-\xff]/.test(text[at - 1] + text.charAt(end))) continue;
    if (!matchesAt(AFTER_USE, text, end) || matchesAt(DECLARING, text, at)) return false;
    if (
      use < 0 &&
      (text[end] === '('
        ? matchesAt(BEFORE_CALL, text, at)
        : jsx && /^[A-Z]/.test(name) && matchesAt(BEFORE_TAG, text, at))
    )
      use = at;
  }
  if (use < 0) return false;
  const before = text.slice(0, use);
  return before.lastIndexOf('/*') <= before.lastIndexOf('*/') && before.split('`').length % 2 === 1;
}
