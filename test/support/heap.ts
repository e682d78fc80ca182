// Makes 10,000 edits in one server, and prints its heap after 4,000 and after all. It needs --expose-gc.
// The tree is replaced every 2,000 edits, so both are taken at the same point of that round.
// The argument is how many edits arrive between two analyses.
import { pathToFileURL } from 'node:url';
import { Server } from '../../server/src/lsp/server';
import { workspace } from './workspace';

const FILES = 200;
const text = (index: number, edit: number) =>
  `import './f${(index + 1) % FILES}';\nimport './f${edit % FILES}';\nimport './typed-${edit}';\n// ${'x'.repeat(2000)}`;

async function run() {
  const root = workspace(
    Object.fromEntries(Array.from({ length: FILES }, (_, index) => [`f${index}.ts`, text(index, index * 7)])),
  );
  let published = 0;
  const ignore = () => undefined;
  const server = new Server({
    publish: () => published++,
    showStatus: ignore,
    showProgress: ignore,
    log: ignore,
    showError: console.error,
  });
  server.setFolders([pathToFileURL(root).href]);
  const heaps = [];
  for (let edit = 1; edit <= 10_000; edit++) {
    const index = (edit * 13) % FILES;
    server.edit(pathToFileURL(`${root}/f${index}.ts`).href, text(index, edit));
    if (edit % Number(process.argv[2] ?? 50) === 0) await server.ready();
    if (edit !== 4000 && edit !== 10_000) continue;
    await server.idle();
    gc!();
    heaps.push(process.memoryUsage().heapUsed);
  }
  server.stop();
  console.log(JSON.stringify({ heaps, published }));
}

void run();
