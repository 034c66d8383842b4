import { createContext, Script } from 'node:vm';
import { PostbackError } from '../../errors/postback-error.ts';

const CALL = new Script('run()');
const context = createContext({});

/** The timers that `run` sets never fire. A site that is only looked at should not start its periodic work. */
export function withoutTimers<T>(run: () => T): T {
  const { setTimeout, setInterval } = globalThis;
  const cleared = () => setTimeout(() => {}).close();
  const standIn = (real: object) => Object.defineProperties(cleared.bind(null), Object.getOwnPropertyDescriptors(real));
  Object.assign(globalThis, { setTimeout: standIn(setTimeout), setInterval: standIn(setInterval) });
  try {
    return run();
  } finally {
    Object.assign(globalThis, { setTimeout, setInterval });
  }
}

/** For a step that loads a site's code. One that is stopped runs no `finally`, so what it was changing is unsound. */
export function confine<T>(run: () => T, seconds = 10): T {
  try {
    return withoutTimers(() =>
      CALL.runInContext(Object.assign(context, { run }), { timeout: seconds * 1000, displayErrors: false }),
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new PostbackError(
      'invalid-class',
      `The site's code was stopped, because it had not loaded after ${seconds} s.`,
    );
  }
}
