// Loaded into each server under test, to tell the benchmark what the process has used.
if (require('node:worker_threads').isMainThread) {
  const liveBytes = () => {
    // The second collection is for what the first one's finalisers let go.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  let liveAtUnload;
  process.on('page-unloading', () => {
    liveAtUnload = liveBytes();
  });
  process.on('message', (question) => {
    if (question === 'heap') return process.send({ live: liveBytes(), liveAtUnload });
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    process.send({ processorTime: userCPUTime + systemCPUTime, peakMemory: maxRSS / 1024 });
  });
  process.on('disconnect', () => process.exit());
}
