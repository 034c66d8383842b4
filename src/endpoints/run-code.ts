import { cleanUp, EXIT, type HttpContext, PAGE_EXIT, RUNNING } from '../runtime/http/index.ts';
import { followTransfer } from '../runtime/page/index.ts';
import { Scheduler } from '../runtime/turns/index.ts';

/** Runs a site's code outside any page. As in one, it can end the response or transfer, and a sign-in is waited for. */
export async function runCode(context: HttpContext, path: string, code: () => unknown): Promise<void> {
  const [caller, scheduler] = [context[RUNNING], new Scheduler(() => {})];
  context[RUNNING] = { path, scheduler, caller };
  try {
    await scheduler.finish(code());
  } catch (error) {
    await scheduler.drain();
    if (error !== PAGE_EXIT) throw error;
  } finally {
    context[RUNNING] = caller;
    cleanUp(context);
  }
  if (context.response[EXIT].chosen) await followTransfer(context);
}
