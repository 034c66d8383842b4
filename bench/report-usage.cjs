// Loaded into each server under test, to tell the benchmark what the process has used.
if (require('node:worker_threads').isMainThread) {
  process.on('message', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    process.send({ processorTime: userCPUTime + systemCPUTime, peakMemory: maxRSS / 1024 });
  });
  process.on('disconnect', () => process.exit());
}
