// A Java or Kotlin file's package, what it declares, and the names that its code uses.
import { nameOf } from '../../common/paths';
import type { Range } from '../../common/range';
import { detached, Placer } from '../c-family';
import type { Import, Scan } from '../language';
import { declaredAt, isKotlinOperator, isLocalAt } from './declarations';
import { isWord, Tokens } from './tokens';

export interface JvmImport extends Import {
  /** `unused`: an import of a name that only comments have. `qualified`: a name in the code that may start with a package. */
  readonly form: 'used' | 'unused' | 'wildcard' | 'qualified';
}

export interface JvmScan extends Scan<JvmImport> {
  /** Its package, then the top-level names that other files can use, one a line. */
  readonly declares: string;
  /** Likewise, the simple names that it uses but neither declares nor imports by name. */
  readonly mentions: string;
}

interface Found extends Range {
  readonly specifier: string;
  form: JvmImport['form'];
}

/** At the start of a line, these end a name that is half typed. */
const STARTS_DECLARATION =
  /^(import|public|private|internal|final|abstract|sealed|open|data|class|interface|enum|record|object|fun|val|var)$/;
const NO_PACKAGE = new Set(['this', 'super', 'it']);

/** By convention, which is all that tells `a.B.c` from `a.b.C` without a compiler. */
const isTypeName = (name: string): boolean => name < 'a' || name >= '{';

export function scanJvm(bytes: Buffer, file: string): JvmScan {
  // It names packages, but nothing can depend on it.
  const text = nameOf(file) === 'module-info.java' ? '' : bytes.toString();
  return new Scanner(text, file).scan();
}

class Scanner {
  private readonly isKotlin: boolean;
  private readonly placer: Placer;
  private readonly tokens: Tokens;
  private packageName = '';
  private readonly found: Found[] = [];
  /** By the simple name that they bring in. */
  private readonly imported = new Map<string, Found[]>();
  private readonly exported = new Set<string>();
  /** What is declared anywhere in the file, and so hides the same name from elsewhere. */
  private readonly own = new Set<string>();
  private readonly mentions = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    this.isKotlin = file.endsWith('.kt');
    this.placer = new Placer(text);
    this.tokens = new Tokens(text, this.isKotlin, this.placer);
  }

  scan(): JvmScan {
    const { isKotlin, own, imported, exported } = this;
    const { texts } = this.tokens;
    let depth = 0;
    // A dot here trails a half-typed import, and makes no member of the next word.
    let headerEnd = -1;
    for (let at = 0; at < texts.length; at++) {
      const token = texts[at];
      if (token === '{' || token === '(') depth++;
      else if (token === '}' || token === ')') depth = Math.max(0, depth - 1);
      else if (!isWord(token)) continue;
      else if (texts[at - 1] === '.' && at - 1 !== headerEnd) {
        // It may be an extension.
        if (isKotlin) this.use(token, !isTypeName(token));
      } else if (depth === 0 && own.size === 0 && isWord(texts[at + 1]) && /^(package|import)$/.test(token))
        headerEnd = (at = this.headerLine(at)) + 1;
      else this.word(at, depth === 0);
    }
    if (isKotlin) exported.add(this.facadeName());

    // A variable hides a package of its name, but not in `val model: model.Item`.
    const isPackage = ({ form, specifier }: Found): boolean => {
      if (form !== 'qualified') return true;
      const first = specifier.slice(0, specifier.indexOf('.'));
      return (
        !(own.has(first) || imported.has(first)) ||
        isTypeName(specifier.slice(specifier.lastIndexOf('.') + 1))
      );
    };
    return {
      ...this.placer.place(this.found.filter(isPackage)),
      declares: detached([this.packageName, ...exported].join('\n')),
      mentions: detached([...this.mentions].filter((name) => !own.has(name)).join('\n')),
    };
  }

  /** Reads a `package` or `import` line, and gives its last token. */
  private headerLine(keyword: number): number {
    const { tokens, imported } = this;
    const { texts } = tokens;
    const first = keyword + (texts[keyword + 1] === 'static' && isWord(texts[keyword + 2]) ? 2 : 1);
    if (this.endsName(first)) return first - 1;
    const last = this.endOfName(first);
    const found = this.nameFrom(first, last, 'unused');
    if (texts[keyword] === 'package') this.packageName = found.specifier;
    else if (texts[last + 1] === '.' && texts[last + 2] === '*')
      this.found.push({ ...found, end: tokens.endOf(last + 2), form: 'wildcard' });
    else {
      const nameAt = texts[last + 1] === 'as' && isWord(texts[last + 2]) ? last + 2 : last;
      const name = texts[nameAt];
      if (this.isKotlin && isKotlinOperator(name)) found.form = 'used';
      if (!imported.get(name)?.push(found)) imported.set(name, [found]);
      this.found.push(found);
      return nameAt;
    }
    return last;
  }

  private word(at: number, isTopLevel: boolean): void {
    const { isKotlin, tokens } = this;
    const { texts } = tokens;
    const token = texts[at];
    const declared = declaredAt(texts, at, isKotlin);
    if (declared) {
      if (!declared.isExtension) this.own.add(declared.name);
      if (isTopLevel && !declared.isPrivate) this.exported.add(declared.name);
    } else if (isKotlin && isLocalAt(texts, at)) this.own.add(token);
    else this.use(token, isKotlin || isTypeName(token));

    if (texts[at + 1] !== '.' || isTypeName(token) || NO_PACKAGE.has(token)) return;
    const end = this.endOfName(at);
    let last = at;
    while (last < end && !isTypeName(texts[last])) last += 2;
    // Only in Kotlin can a package hold anything but types.
    if (last > at && (isKotlin || isTypeName(texts[last])))
      this.found.push(this.nameFrom(at, last, 'qualified'));
  }

  private use(name: string, mayBeUnimported: boolean): void {
    const imports = this.imported.get(name);
    if (imports?.[0].form === 'unused') for (const each of imports) each.form = 'used';
    else if (!imports && mayBeUnimported) this.mentions.add(name);
  }

  private endsName(token: number): boolean {
    const text = this.tokens.texts[token];
    return !isWord(text) || (STARTS_DECLARATION.test(text) && this.tokens.startsLine(token));
  }

  /** The last word of `a.b.c`. */
  private endOfName(first: number): number {
    let last = first;
    while (this.tokens.texts[last + 1] === '.' && !this.endsName(last + 2)) last += 2;
    return last;
  }

  private nameFrom(first: number, last: number, form: Found['form']): Found {
    const { tokens } = this;
    const specifier = tokens.texts.slice(first, last + 1).join('');
    return { specifier, form, start: tokens.starts[first], end: tokens.endOf(last) };
  }

  /** The class in which Java finds a Kotlin file's top-level functions. */
  private facadeName(): string {
    const stem = nameOf(this.file).slice(0, -'.kt'.length);
    const chosen = /^@file:\s*JvmName\("(\w+)"\)/m.exec(this.text.slice(0, 5000))?.[1];
    return chosen ?? `${stem.charAt(0).toUpperCase()}${stem.slice(1).replace(/\W/g, '_')}Kt`;
  }
}
