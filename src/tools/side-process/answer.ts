import { describeWithStack } from '../../errors/thrown.ts';
import type { Answer, Jobs, Question } from './side-process.ts';

/** The side process's own end. `makeJobs` is given the way to say that a site has changed on disk. */
export function answerWith<T extends Jobs<T>>(makeJobs: (announceChange: () => void) => T): void {
  const send = process.send?.bind(process) as (answer: Answer) => void;
  const exit = process.exit.bind(process);
  // From here on, the process is shared with a site's code.
  delete process.send;
  process.exit = () => {
    throw new Error('process.exit() was called.');
  };
  const survive = (error: unknown) => console.error(`The site's code failed: ${describeWithStack(error)}`);
  process.on('uncaughtException', survive).on('unhandledRejection', survive);
  process.on('disconnect', () => exit(0));
  if (!process.connected) exit(0);

  const jobs = makeJobs(() => send('changed'));
  let earlier = Promise.resolve();
  process.on('message', ({ id, job, args }: Question) => {
    earlier = earlier.then(async () => {
      try {
        send({ id, result: await Reflect.apply(jobs[job as keyof T], jobs, args) });
      } catch (error) {
        send({ id, failure: describeWithStack(error) });
      }
    });
  });
}
