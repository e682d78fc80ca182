import fs from 'node:fs';
import path from 'node:path';

/** The licence of each package that one of the bundled files comes from. */
export function thirdPartyNotices(root: string, bundledFiles: readonly string[]): string {
  const folders = new Set(
    bundledFiles.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = [...folders].map((relative) => {
    const folder = path.resolve(root, relative);
    const { name, version, license, author } = JSON.parse(
      fs.readFileSync(path.join(folder, 'package.json'), 'utf8'),
    ) as Record<string, unknown>;
    const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const holder = typeof author === 'object' ? (author as { name: string }).name : author;
    const text = file
      ? fs.readFileSync(path.join(folder, file), 'utf8').trim()
      : `By ${holder}. The package has no licence file; its manifest says ${license}.`;
    return `${name} ${version} (${license})\n\n${text}\n`;
  });
  return ['Roundtrip includes these packages.\n', ...notices.sort()].join(`\n${'-'.repeat(80)}\n`);
}
