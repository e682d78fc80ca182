// The second stage of reading: which of a TypeScript file's imports survive emit.
import type { JsonObject } from '../../jsonc';
import { isComponent } from './dialect';
import { isDroppable } from './imports';
import { isPlainlyValue } from './scan/plain-use';
import { scanScript } from './scan/scanner';
import { Source } from './scan/source';
import type { Statement } from './scan/statements';
import { Token } from './scan/token';
import { TokenList } from './scan/token-list';
import { type Use, usesFromTokens } from './scan/token-uses';
import { namesInMarkup, type Script, scriptsOf } from './scripts';

/** Whether the compiler options make emit keep every import that is not `import type`. */
export function keepsAllImports(options: JsonObject): boolean {
  return (
    options.verbatimModuleSyntax === true ||
    /^(preserve|error)$/i.test(String(options.importsNotUsedAsValues))
  );
}

interface TokenFacts {
  readonly uses: Map<string, Use>;
  /** Names that markup or JSX uses without writing them as code. */
  readonly implicit: Set<string>;
  readonly hasMetadata: boolean;
}

/** How a file uses the names it imports. A look at the text answers where it can, then tokens, and the parser for the rest. */
export class NameUses {
  /** The imports that emit may drop, in the order of the file's scan. */
  readonly droppable: Statement[];
  private readonly source: Source;
  private readonly scripts: Script[];
  private readonly statements: Statement[];
  private tokens?: TokenFacts;
  private parsed?: { values?: Set<string>; metadata?: Set<string> };

  constructor(
    bytes: Buffer,
    private readonly file: string,
    private readonly options: JsonObject,
  ) {
    this.source = new Source(bytes);
    this.scripts = scriptsOf(this.source.text, file);
    const scans = this.scripts.map((script) =>
      script.deferred ? [] : scanScript(this.source, script).statements,
    );
    this.statements = scans.flat();
    this.droppable = this.scripts.flatMap((script, index) =>
      scans[index].filter((statement) => isDroppable(statement, script)),
    );
  }

  /** `isClass` is asked of a name whose only use at run time is in decorator metadata. */
  anyIsValue(names: readonly string[], isClass: (name: string) => boolean): boolean {
    const importsEnd =
      this.droppable.findLast((statement) => statement.names?.includes(names[0]))?.specifierEnd ?? 0;
    if (
      !isComponent(this.file) &&
      names.some((name) => isPlainlyValue(this.source.text, name, importsEnd, this.scripts[0].dialect.jsx))
    )
      return true;

    const { uses, implicit, hasMetadata } = (this.tokens ??= this.readTokens());
    if (names.some((name) => implicit.has(name) || uses.get(name) === 'value')) return true;
    if (!hasMetadata && !names.some((name) => uses.has(name))) return false;
    const { values, metadata } = (this.parsed ??= this.parse(hasMetadata));
    return names
      .map(decoded)
      .some((name, index) =>
        values ? values.has(name) || (metadata?.has(name) && isClass(name)) : uses.has(names[index]),
      );
  }

  private readTokens(): TokenFacts {
    const { source, scripts, file, options } = this;
    const facts = {
      uses: new Map<string, Use>(),
      implicit: isComponent(file) ? namesInMarkup(source.text, scripts) : new Set<string>(),
      hasMetadata: false,
    };
    for (const script of scripts.filter(({ deferred }) => !deferred)) {
      const list = new TokenList(source, script);
      for (const [name, use] of usesFromTokens(list, this.statements))
        if (facts.uses.get(name) !== 'value') facts.uses.set(name, use);
      if (list.tokens.includes(Token.TagName))
        for (const name of jsxFactories(source.text, options)) facts.implicit.add(name);
      facts.hasMetadata ||= options.emitDecoratorMetadata === true && list.tokens.includes(Token.At);
    }
    if (file.endsWith('.svelte'))
      for (const [, store] of source.text.matchAll(/\$(\w+)/g)) facts.implicit.add(store);
    return facts;
  }

  private parse(hasMetadata: boolean): { values?: Set<string>; metadata?: Set<string> } {
    const { parseFile } = require('./syntax/parse') as typeof import('./syntax/parse');
    const { freeVariables } = require('./syntax/scope') as typeof import('./syntax/scope');
    const { namesInDecoratorMetadata } =
      require('./syntax/decorator-metadata') as typeof import('./syntax/decorator-metadata');
    const program = parseFile(this.source.bytes.toString('utf8'), this.file);
    if (!program) return {};
    const values = new Set(Array.from(freeVariables(program), ({ name }) => name));
    return { values, metadata: hasMetadata ? namesInDecoratorMetadata(program) : undefined };
  }
}

/** The scanner keeps names as one character a byte. */
const decoded = (name: string): string => Buffer.from(name, 'latin1').toString('utf8');

/** The names that JSX stands for under the classic runtime. */
function jsxFactories(text: string, options: JsonObject): string[] {
  const pragmas = [...text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)].map(([, name]) => name);
  const automatic =
    /^react-jsx/.test(String(options.jsx)) ||
    options.jsxImportSource !== undefined ||
    text.includes('@jsxImportSource');
  if (automatic && !text.includes('@jsxRuntime classic')) return [];
  return [
    ...pragmas,
    ...[options.jsxFactory ?? options.reactNamespace ?? 'React', options.jsxFragmentFactory].map(
      (name) => String(name).split('.')[0],
    ),
  ];
}

/** Whether a module's text exports `name` as a type and as nothing else. */
export function exportsOnlyAsType(text: string, name: string): boolean {
  const declares = (keywords: string): boolean =>
    new RegExp(`\\b(${keywords})\\s+${name.replaceAll(/[$\\]/g, '\\$&')}(?![\\w$])`).test(text);
  return declares('interface|type') && !declares('class|const|let|var|function|enum');
}
