// Random file names and comments above a package clause, against the files that `go list` takes for each of some ports.
import { Random } from '../../../server/src/graph/random';
import { allOf, assuming } from '../../../server/src/languages/condition';
import { ofComments, ofFileName, onPorts } from '../../../server/src/languages/go/constraints';
import { PORTS } from '../../../server/src/languages/go/ports';
import { scanGo } from '../../../server/src/languages/go/scan';
import { workspace } from '../../../test/support/workspace';
import { agrees } from './compare';
import { go } from './go-list';

const FILES = 1000;
const TRIED_PORTS = ['linux/amd64', 'windows/arm64', 'js/wasm', 'android/386', 'illumos/amd64'];
const ENDINGS = ['', '', '', '', '_linux', '_wasm', '_windows_arm64', '_amd64_linux', '_unix', '_solaris.pb'];
const LINES = [
  ...[
    '',
    '',
    '',
    '  ',
    '// Licence',
    '/* Licence */',
    '/*\n// +build js\n\n*/',
    '/* a */ //go:build js',
    '// go:build js',
  ],
  ...[
    '// +build linux',
    '//+build !linux,!js windows',
    '\t// +build 386 wasm',
    '// +build',
    '// +build !!js',
    '// +build a-b !c-d',
    '// +builder js',
  ],
  ...[
    '//go:build unix && !android',
    ' //go:build !(js || gccgo)',
    '//go:build linux ||',
    '//go:build go1.20',
    '//go:builder js',
  ],
];

export function checkConstraints(): boolean[] {
  const random = new Random(1);
  const pick = (items: readonly string[]): string => items[random.below(items.length)];
  const files = Array.from({ length: FILES }, (_, index) => {
    const lines = Array.from({ length: random.below(5) }, () => pick(LINES));
    return {
      name: `f${index}${pick(ENDINGS)}.go`,
      text: [...lines, 'package p\n'].join(pick(['\n', '\r\n'])),
    };
  });
  const folder = workspace({
    'go.mod': 'module m\ngo 1.22',
    ...Object.fromEntries(files.map(({ name, text }) => [name, text])),
  });
  const shown = ({ name, text }: (typeof files)[number]): string => `${name} ${JSON.stringify(text)}`;

  const ofPorts = TRIED_PORTS.map((port) => {
    const taken = new Set(go(folder, ['list', '-e', '-f', '{{join .GoFiles " "}}'], port).trim().split(' '));
    const ours = files.filter(({ name, text }) => {
      const condition = allOf([ofFileName(name), ofComments(scanGo(Buffer.from(text)).constraints) ?? false]);
      return assuming(onPorts(condition), ({ value }) => value === port) === true;
    });
    return agrees(
      `Go, ${FILES} files for ${port}`,
      ours.map(shown),
      files.filter(({ name }) => taken.has(name)).map(shown),
    );
  });
  const known = PORTS.map(({ system, architecture }) => `${system}/${architecture}`);
  return [...ofPorts, agrees("Go's ports", known, go(folder, ['tool', 'dist', 'list']).trim().split('\n'))];
}
