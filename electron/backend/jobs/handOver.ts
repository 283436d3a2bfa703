const buffers: ArrayBuffer[] = [];

/** Lets the arrays of the running task's result move to the main thread, where they would be copied. They must be the task's own. */
export function handOver(values: readonly unknown[]): void {
  for (const value of values) if (ArrayBuffer.isView(value)) buffers.push(value.buffer as ArrayBuffer);
}

export function takeHandedOver(): ArrayBuffer[] {
  return buffers.splice(0);
}
