import fs from 'node:fs';
import path from 'node:path';
import { BOOST, installHeaders } from '../../scripts/checks/oracles/gcc';
import { goSources } from '../../scripts/checks/oracles/go-list';
import { jdkModule, kotlinLibrary } from '../../scripts/checks/oracles/jdeps';
import { languageOf, loaded } from '../../server/src/languages/languages';
import { scratchFolder } from '../../test/support/workspace';
import { count, fastest, figure, Table } from '../report';
import { costs } from './timing';

interface Sample {
  readonly folder: () => string;
  readonly files: RegExp;
  /** Where each copy goes in its own module. */
  readonly within: string;
}

const SAMPLES: Record<string, Sample> = {
  'Java: java.xml': { folder: () => jdkModule('java.xml'), files: /\.java$/, within: 'src/main/java' },
  'Kotlin: its standard library': { folder: kotlinLibrary, files: /\.kt$/, within: 'src/main/kotlin' },
  'Go: its standard library': { folder: goSources, files: /^(?!cmd\/).*(\.go|go\.mod)$/, within: '.' },
  "C++: Boost's a to g": {
    folder: () => (installHeaders(), BOOST),
    files: /^[a-g].*\.[hi](pp)?$/,
    within: 'include/boost',
  },
};

/** Real code, once and as ten modules side by side. */
export function languages(): void {
  const table = new Table(
    'Other languages',
    'Cold `check` of one copy and of ten. The targets are 10 MB/s, and 12× for ten times the files.',
    [
      'code',
      'files',
      'MB',
      'scanner MB/s',
      'ms',
      'ms for ten',
      '`check` MB/s for ten',
      'time for ten',
      'memory for ten',
    ],
  );
  for (const [title, { folder, files, within }] of Object.entries(SAMPLES)) {
    const source = folder();
    const contents = fs
      .readdirSync(source, { recursive: true, encoding: 'utf8' })
      .filter((name) => files.test(name) && fs.statSync(path.join(source, name)).isFile())
      .map((name) => ({ name, bytes: fs.readFileSync(path.join(source, name)), entry: languageOf(name) }));
    const megabytes = contents.reduce((sum, { bytes }) => sum + bytes.length, 0) / 1e6;
    const scanning = fastest(3, () =>
      contents.forEach(({ name, bytes, entry }) => entry && loaded(entry).scan(bytes, name)),
    );
    const [one, ten] = [1, 10].map((copies) => {
      const root = scratchFolder();
      for (let copy = 0; copy < copies; copy++)
        for (const { name, bytes } of contents) {
          const file = path.join(root, `module${copy}`, within, name);
          fs.mkdirSync(path.dirname(file), { recursive: true });
          fs.writeFileSync(file, bytes);
        }
      const cost = costs(['check'], root).check;
      fs.rmSync(root, { recursive: true });
      return cost;
    });
    table.row(
      title,
      count(contents.length),
      figure(megabytes),
      figure((1000 * megabytes) / scanning.ms),
      figure(one.wall),
      figure(ten.wall),
      table.target((10_000 * megabytes) / ten.wall, (speed) => speed >= 10, ''),
      table.target(ten.wall / one.wall, (ratio) => ratio <= 12),
      table.target(ten.megabytes / one.megabytes, (ratio) => ratio <= 12),
    );
  }
}
