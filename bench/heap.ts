import { GCProfiler, getHeapStatistics } from 'node:v8';

/** What `work` adds to the heap, with what was collected on the way. */
export function bytesAllocated(work: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  let bytes = -getHeapStatistics().used_heap_size;
  work();
  bytes += getHeapStatistics().used_heap_size;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return bytes;
}
