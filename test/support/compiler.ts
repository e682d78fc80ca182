import path from 'node:path';
import ts from 'typescript';

/** The standard library takes most of a small compilation, so it is parsed once. */
const library = new Map<string, ts.SourceFile | undefined>();
const LIBRARY_FOLDER = path.dirname(ts.getDefaultLibFilePath({}));

function compile(rootNames: string[], options: ts.CompilerOptions, inMemory = new Map<string, string>()) {
  const host = ts.createCompilerHost(options);
  const { getSourceFile, fileExists, readFile } = host;
  host.fileExists = (file) => inMemory.has(file) || fileExists(file);
  host.readFile = (file) => inMemory.get(file) ?? readFile(file);
  host.directoryExists = undefined;
  host.getSourceFile = (file, version) => {
    if (path.dirname(file) !== LIBRARY_FOLDER) return getSourceFile(file, version);
    if (!library.has(file)) library.set(file, getSourceFile(file, version));
    return library.get(file);
  };
  const program = ts.createProgram({ rootNames, options, host });
  const declarations = new Map<string, string>();
  const own = program.getSourceFiles().filter((file) => path.dirname(file.fileName) !== LIBRARY_FOLDER);
  const problems = [
    ...program.getOptionsDiagnostics(),
    ...own.flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]),
    ...program.emit(undefined, (file, text) => /\.d\.[cm]?ts$/.test(file) && declarations.set(file, text))
      .diagnostics,
  ];
  return { problems, declarations };
}

/** What `tsc -p` says of a project, and of the declaration files that it would publish. Nothing is written. */
export function compilerErrors(config: string) {
  const json = ts.readConfigFile(config, ts.sys.readFile);
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(
    json.config,
    ts.sys,
    path.dirname(config),
    {},
    config,
  );
  options.lib ??= ['lib.es2022.d.ts', 'lib.webworker.d.ts'];
  const { problems, declarations } = compile(fileNames, options);
  const { module, target, lib, types } = options;
  const published =
    declarations.size > 0
      ? compile([...declarations.keys()], { module, target, lib, types }, declarations).problems
      : [];
  return [...(json.error ? [json.error] : []), ...errors, ...problems, ...published].map(
    ({ file, code, messageText }) =>
      `${path.basename(file?.fileName ?? config)}: TS${code} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
  );
}
