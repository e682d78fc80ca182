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

type Handler<Params, Result> = (params: Params, cancelled: AbortSignal) => Result | Promise<Result>;

function signalOf(token: CancellationToken): AbortSignal {
  const cancel = new AbortController();
  if (token.isCancellationRequested) cancel.abort();
  token.onCancellationRequested(() => cancel.abort());
  return cancel.signal;
}

/** Gives what `work` gives, or its error in the protocol's form. */
export async function responseOf<Result>(
  token: CancellationToken,
  work: (cancelled: AbortSignal) => Result | Promise<Result>,
): Promise<Result | ResponseError> {
  try {
    return await work(signalOf(token));
  } catch (error) {
    return new ResponseError(
      token.isCancellationRequested ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.RequestFailed,
      (error as Error).message,
    );
  }
}

/** Answers a request once the analysis has caught up. The handler starts again if what it has asked the advisor is outdated. */
export function answer<Params, Result>(
  context: Context,
  request: Request<Params, Result>,
  handler: Handler<Params, Result>,
): void {
  answerAtOnce(context, request, (params, cancelled) =>
    context.server.untilCurrent(() => handler(params, cancelled)),
  );
}

/** The handler starts before the next message is read. The message of an error that it throws reaches the user. */
export function answerAtOnce<Params, Result>(
  { connection, server }: Context,
  request: Request<Params, Result>,
  handler: Handler<Params, Result>,
): void {
  connection.onRequest(request.method, async (params: Params, token: CancellationToken) => {
    demandRunning(server);
    return responseOf(token, (cancelled) => handler(params, cancelled));
  });
}
