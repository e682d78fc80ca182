/** The syntax a script is written in. JavaScript may hold JSX and Flow annotations whatever its extension. */
export interface Dialect {
  readonly typescript: boolean;
  readonly jsx: boolean;
}

export const JAVASCRIPT: Dialect = { typescript: false, jsx: true };
export const TYPESCRIPT: Dialect = { typescript: true, jsx: false };
export const TSX: Dialect = { typescript: true, jsx: true };

export const isComponent = (file: string): boolean => /\.(vue|svelte|astro|mdx)$/.test(file);
export const isTypeScript = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file);
export const DECLARATION_FILE = /\.d\.([^/.]+\.)?[cm]?ts$/;
export const isDeclarationFile = (file: string): boolean => DECLARATION_FILE.test(file);
export const SOURCE_FILE = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro|mdx)$/;
export const isJavaScriptSource = (file: string): boolean => SOURCE_FILE.test(file);

export function dialectOf(file: string): Dialect {
  if (file.endsWith('.tsx')) return TSX;
  return isTypeScript(file) ? TYPESCRIPT : JAVASCRIPT;
}
