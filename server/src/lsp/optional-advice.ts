// For the parts of an answer that the rest can do without.
import { Outdated } from '../jobs/advice/outdated';
import type { Server } from './server';
import { soon } from './waiting';

/** A failure is reported, however late it comes, and given back, so that the rest of the answer is not lost. */
export const orFailure = <Result>(
  server: Server,
  what: string,
  work: Promise<Result>,
  cancelled: AbortSignal,
): Promise<Result | Error> =>
  work.catch((error: Error) => {
    if (error instanceof Outdated || cancelled.aborted) throw error;
    return server.reportFailure(what, error);
  });

/** Nothing if it takes longer than `patience`. */
export const planSoon = <Result>(
  server: Server,
  work: Promise<Result>,
  patience: number,
  cancelled: AbortSignal,
): Promise<Result | Error | undefined> =>
  soon(orFailure(server, 'No steps could be planned', work, cancelled), patience);
