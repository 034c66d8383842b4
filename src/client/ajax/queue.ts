import { type Posting, serverForm } from '../posting.ts';
import { clearFailure, reportFailure } from './failure.ts';
import { type Plan, planFor } from './plan.ts';
import { showProgress } from './progress.ts';
import { send } from './send.ts';
import { showAnswer } from './show.ts';
import { Typing } from './typing.ts';

declare global {
  interface DocumentEventMap {
    /** A postback is about to be fetched, and none is under way. Cancel it to stop the postback. */
    'postback:begin': CustomEvent<Posting>;
    /** The fetched postbacks are over, however they went. */
    'postback:end': Event;
  }
}

interface Job {
  readonly posting: Posting;
  readonly plan: Plan;
  /** The fields that say what caused the postback. The others are read when its turn comes. */
  readonly cause: readonly [name: string, value: string][];
  readonly meaning: string;
  /** All that it posts, until it has been answered. */
  signature: string;
}

/** The first is under way. Each waits for the one before, because it has to post the state that that one returns. */
const jobs: Job[] = [];

/** What the source stands for. An update can give the same element, and in a list the same name, to something else. */
function meaningOf(source: HTMLElement | null): string {
  if (!source) return '';
  if (!source.isConnected || source.matches(':disabled')) return 'gone';
  const { postback, postbackChange, argument = '' } = source.dataset;
  const name = postback ?? postbackChange ?? source.getAttribute('name') ?? '';
  const isInList = argument !== '' || /\$ctr?l\d+\$/.test(name);
  return [name, argument, isInList && (source.closest('tr, li') ?? source.parentElement)?.textContent].join('\n');
}

function jobFor(posting: Posting, plan: Plan): Job {
  const { form, source, submitter } = posting;
  const others = new FormData(form);
  const cause = [...new FormData(form, submitter)].flatMap(([name, value]): [string, string][] =>
    name.startsWith('__EVENT') || !others.has(name) ? [[name, String(value)]] : [],
  );
  others.delete('__VIEWSTATE');
  return { posting, plan, cause, meaning: meaningOf(source), signature: JSON.stringify([cause, ...others]) };
}

/** Returns whether the postbacks behind it should go on. */
async function run(job: Job): Promise<boolean> {
  const { posting, plan, cause, meaning } = job;
  const { form, source } = posting;
  if (form !== serverForm() || meaningOf(source) !== meaning) return true;
  const fields = new FormData(form);
  for (const [name, value] of cause) fields.set(name, value);
  clearFailure();
  const hideProgress = showProgress(plan.panels);
  const typing = new Typing(form);
  try {
    const answer = await send(posting, plan, fields);
    if (answer === 'left' || answer === 'unchanged') return answer === 'unchanged';
    await showAnswer(answer, typing, () => {
      hideProgress();
      job.signature = '';
    });
    return true;
  } catch (error) {
    reportFailure(error);
    return false;
  } finally {
    hideProgress();
  }
}

async function runAll(): Promise<void> {
  for (let job = jobs[0]; job; job = jobs[0]) {
    const goesOn = await run(job);
    jobs.splice(0, goesOn ? 1 : jobs.length);
  }
  document.dispatchEvent(new Event('postback:end'));
}

// On the window, so that the page's own listeners get to cancel it first.
window.addEventListener('postback:send', (event) => {
  const posting = (event as CustomEvent<Posting>).detail;
  const plan = event.defaultPrevented ? undefined : planFor(posting);
  if (!plan) return;
  event.preventDefault();
  const begin = new CustomEvent('postback:begin', { detail: posting, cancelable: true });
  if (jobs.length === 0 && !document.dispatchEvent(begin)) return;
  const job = jobFor(posting, plan);
  // A double click is one postback.
  if (job.signature === jobs.at(-1)?.signature) return;
  if (jobs.push(job) === 1) void runAll();
});
