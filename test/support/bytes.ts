import fs from 'node:fs';

/** Every file's bytes, one to a character, by name. Hidden files are included. */
export function bytesIn(root: string) {
  const names = (fs.readdirSync(root, { recursive: true }) as string[]).sort();
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(`${root}/${name}`).isFile())
      .map((name) => [name, fs.readFileSync(`${root}/${name}`, 'latin1')]),
  );
}
