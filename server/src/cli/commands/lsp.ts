import path from 'node:path';
import type { Command } from '../command';
import { UsageError } from '../terminal';

export const command: Command = {
  operands: '',
  flags: {
    stdio: { help: 'Speak the Language Server Protocol on standard input and output' },
    clientProcessId: { value: 'PID', help: 'Exit when this process does' },
  },
  run(args) {
    if (!args.has('stdio')) throw new UsageError('Start the language server as "roundtrip lsp --stdio".');
    // A bundle of its own, so that no other command pays for the protocol library.
    const bundle = path.join(__dirname, 'server.js');
    require(bundle);
    return 0;
  },
};
