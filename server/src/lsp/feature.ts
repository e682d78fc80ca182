import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver';
import type { InitializationOptions, Request } from '../protocol/message';
import type { Server } from './server';

export interface Context {
  readonly connection: Connection;
  readonly server: Server;
  readonly options: InitializationOptions;
  readonly capabilities: ClientCapabilities;
}

/** Binds one feature's handlers. */
export type Feature = (context: Context) => void;

/** The protocol wants an error for any request that comes after `shutdown`. */
export function demandRunning(server: Server): void {
  if (server.isStopped) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
}

/** Answers a request once the analysis has caught up. The message of a thrown error reaches the user. */
export function answer<Params, Result>(
  { connection, server }: Context,
  request: Request<Params, Result>,
  handler: (params: Params, cancelled: AbortSignal) => Result | Promise<Result>,
): void {
  connection.onRequest(request.method, async (params: Params, token: CancellationToken) => {
    demandRunning(server);
    const cancel = new AbortController();
    token.onCancellationRequested(() => cancel.abort());
    try {
      await server.ready();
      return await handler(params, cancel.signal);
    } catch (error) {
      return new ResponseError(
        token.isCancellationRequested ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.RequestFailed,
        (error as Error).message,
      );
    }
  });
}
