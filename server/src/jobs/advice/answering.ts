// The advice thread's end: it keeps the mirrors, and works on all open calls in turn.
import type { MessagePort } from 'node:worker_threads';
import type { Steps } from '../../common/steps';
import { inSlices } from '../slices';
import type { Call, News, Reply, ToThread } from './messages';
import { Mirror } from './mirror';
import { type Question, QUESTIONS } from './questions';

export function answerOn(port: MessagePort): void {
  const buffers = new Map<string, string>();
  /** By folder. A mirror reads nothing until it is asked something. */
  let mirrors = new Map<string, Mirror>();
  const wanted = new Set<number>();

  function follow({ folders, touched }: News): void {
    for (const [path, text] of touched)
      if (text === undefined) buffers.delete(path);
      else buffers.set(path, text);
    mirrors = new Map(
      folders.map((setup) => {
        const known = mirrors.get(setup.path);
        const mirror = known?.fits(setup) ? known : new Mirror(setup, buffers);
        mirror.follow(setup, touched.keys());
        return [setup.path, mirror];
      }),
    );
  }

  function stepsFor({ folder, question, input }: Call): Steps<unknown> {
    const mirror = mirrors.get(folder);
    if (!mirror) throw new Error('That folder is no longer in the workspace.');
    return mirror.answer<unknown>((workings) => QUESTIONS[question as Question](workings, input as never));
  }

  port.on('message', async (message: ToThread) => {
    const { id } = message;
    if ('cancel' in message) return void wanted.delete(id);
    wanted.add(id);
    follow(message.call.news);
    try {
      const output = await inSlices(stepsFor(message.call), { mayGoOn: async () => wanted.has(id) });
      port.postMessage({ id, output } satisfies Reply);
    } catch (error) {
      const { message, stack } = error as Error;
      port.postMessage({ id, failure: { message, stack } } satisfies Reply);
    }
    wanted.delete(id);
  });
}
