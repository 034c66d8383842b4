import { type Context, createContext, Script } from 'node:vm';

const call = new Script('work()');
let context: Context | undefined;

/** What `work` returns, or undefined if it had to be stopped. Only a script's timeout can stop a running match. */
export function withinTime<T>(milliseconds: number, work: () => T): T | undefined {
  if (milliseconds <= 0) return work();
  context ??= createContext();
  context.work = work;
  try {
    return call.runInContext(context, { timeout: Math.ceil(milliseconds) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
}
