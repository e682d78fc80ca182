// The page that VS Code shows in its Extensions view. That view loads no picture from the extension's own files.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './bundle';

const SOURCE = 'media/extension-page.md';
const PICTURE = /!\[([^\]]*)\]\(([^)]+)\)/g;

/**
 * `publicRoot` is the https address at which the repository's files are served. Without one the pictures are
 * written into the text, which VS Code 1.100 shows and 1.139 drops.
 */
export function extensionPage(publicRoot?: string): string {
  if (publicRoot && !publicRoot.startsWith('https://'))
    throw new Error(`VS Code loads pictures only over https, so not from ${publicRoot}`);
  const page = fs.readFileSync(path.join(ROOT, SOURCE), 'utf8');
  return page.replace(PICTURE, (_, description: string, written: string) => {
    const file = path.posix.join(SOURCE, '..', written);
    if (publicRoot) return `![${description}](${publicRoot.replace(/\/$/, '')}/${file})`;
    // With a description, a picture that is dropped would leave a broken icon.
    return `![](data:image/png;base64,${fs.readFileSync(path.join(ROOT, file), 'base64')})`;
  });
}
