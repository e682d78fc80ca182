// The comments that compilers, linters and coverage tools act on. Each function takes a comment with its delimiters.

/** They hold for the whole file, if they come before its code. */
const AT_THE_TOP =
  /@(flow|noflow|jsx\w*|ts-nocheck|ts-check|ts-strict(-ignore)?|format|noformat|prettier|noprettier)\b(?!-)|@(jest|vitest)-environment|@refresh\b|^\/\/\/\s*<(reference|amd-dependency)/;
/** They hold for the whole file wherever they are. */
const ANYWHERE =
  /^\/\*\s*(eslint|eslint-env|globals?|exported|jshint|jslint)\s|^\/[/*][\s*]*(@jsx\w*\s|@refresh\b|(istanbul|[cv]8) ignore file\b|biome-ignore-all\b|(deno-(lint|fmt|coverage)|dprint)-ignore-file\b)/;
/** They say what the file itself is called or how it is described, which cannot be true of two. */
const NAMES_THE_FILE = /^\/\/\/\s*<amd-module|@ts-self-types\b/;

/** For each family of tools: the comment that switches something off, or on again, and then any names of rules. */
const SWITCHES = [
  /^\/[/*]\s*(?<tool>(?:es|ox|style)lint)-(?:disable|(?<on>enable))(?![\w-])(?<rules>[^]*)/,
  /^\/[/*]\s*(?<tool>tslint):(?:disable|(?<on>enable))(?![\w-]):?(?<rules>[^]*)/,
  /^\/[/*]\s*(?<tool>biome|prettier|dprint|deno-coverage)-ignore-(?:start|(?<on>end|stop))\b(?<rules>[^:]*)/,
  /^\/[/*]\s*(?<tool>istanbul|[cv]8|jshint|jscpd:)\s*ignore[\s:-](?:start|(?<on>stop|end))\b/,
  /^\/[/*]\s*(?<tool>node:coverage|cspell:|Stryker)\s*(?:disable|(?<on>enable|restore))(?![\w-]| next-line)/i,
];

/** They hide an error that the type checker finds on the next line, or say where that line's types come from. */
const FOR_TYPE_CHECKER =
  /^\/[/*][\s*]*(@(ts-ignore|ts-expect-error|ts-types|deno-types)\b|\$Flow(FixMe|ExpectedError|Ignore|Issue))/;
const FOR_ONE_LINE =
  /lint[-:]disable-(next-)?line|(biome|prettier|roundtrip|deno-lint|deno-fmt|dprint)-ignore(?!-)|\b(istanbul|[cv]8) ignore (next|if|else)\b|\$FlowFixMe|@vite-ignore/;

const LICENCE = /licen[cs]e|copyright|©/i;
const DESCRIBES_FILE = /@(file|fileoverview|module|packageDocumentation)\b/;

/** A comment such as `eslint-disable no-console`, which holds until another ends it. */
export interface Switch {
  readonly tool: string;
  readonly opens: boolean;
  /** Empty for all. */
  readonly rules: readonly string[];
}

export function switchIn(comment: string): Switch | undefined {
  const found = SWITCHES.map((pattern) => pattern.exec(comment)?.groups).find(Boolean);
  if (!found) return undefined;
  // ESLint takes what follows `--` as an explanation.
  const rules = (found.rules ?? '').replace(/\s--[^]*|\*\/$/, '').match(/[^\s,*]+/g) ?? [];
  return { tool: found.tool, opens: !found.on, rules };
}

export const isPragma = (comment: string, isAboveCode: boolean): boolean =>
  ANYWHERE.test(comment) || (isAboveCode && AT_THE_TOP.test(comment));

export const namesTheFile = (comment: string): boolean => NAMES_THE_FILE.test(comment);
export const isLicence = (comment: string): boolean => LICENCE.test(comment);
export const describesFile = (comment: string): boolean => DESCRIBES_FILE.test(comment);

/** Under `stripInternal`, TypeScript leaves out a statement if any comment above it has this word. */
export const isInternalMark = (comment: string): boolean =>
  comment.includes('@internal') && !describesFile(comment);

export const isForTypeChecker = (comment: string): boolean => FOR_TYPE_CHECKER.test(comment);

/** Whether it changes how the next statement compiles, even across blank lines. */
export const isForCompiler = (comment: string): boolean =>
  isForTypeChecker(comment) || isInternalMark(comment);

/** Whether it tells any tool how to treat the next statement, or the one on its line. */
export const isInstruction = (comment: string): boolean =>
  isForCompiler(comment) || FOR_ONE_LINE.test(comment);

/** A word that each pragma and switch has, to pass over most code without reading it. */
export const MAY_BE_STANDING =
  /(es|ox|ts|js|style)lint|jshint|ignore[\s:-](file|all|start|stop|end)|@jsx|@refresh|\/\*\s*(globals?|exported)\s|node:coverage|c[sS]pell:|Stryker/;
