/** By uniqueID. A timer keeps counting through the updates that leave its interval alone. */
const running = new Map<string, { interval: number; handle: number }>();

function windTimers(): void {
  const timers = document.querySelectorAll<HTMLElement>('[data-timer][data-interval]');
  const wanted = new Map(Array.from(timers, ({ dataset }) => [dataset.timer ?? '', Number(dataset.interval)]));
  for (const [name, { interval, handle }] of running) {
    if (wanted.get(name) === interval) continue;
    clearTimeout(handle);
    running.delete(name);
  }
  for (const [name, interval] of wanted) {
    const tick = () => {
      running.delete(name);
      window.__doPostBack(name);
    };
    if (!running.has(name)) running.set(name, { interval, handle: setTimeout(tick, interval) });
  }
}

document.addEventListener('postback:load', windTimers);
// A tick that got no answer is followed by another.
document.addEventListener('postback:end', windTimers);
