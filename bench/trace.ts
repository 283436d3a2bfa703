import type { Browser, Page } from '@playwright/test';

/** Times are in microseconds: `dur` by the clock, and `tdur` on the thread's own processor time. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  tdur?: number;
  args?: { data?: { message?: string } };
}

/** In milliseconds. */
export interface Cost {
  clock: number;
  processor: number;
}

const SCRIPT = ['EventDispatch', 'FireAnimationFrame', 'FunctionCall', 'RunMicrotasks', 'TimerFire', 'EvaluateScript'];

function costOf({ dur = 0, tdur = 0 }: TraceEvent): Cost {
  return { clock: dur / 1000, processor: tdur / 1000 };
}

/** What the page's main thread did during `work`, in order. */
export async function traceOf(browser: Browser, page: Page, work: () => Promise<void>): Promise<TraceEvent[]> {
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'v8.execute'],
  });
  await page.evaluate(() => console.timeStamp('main thread'));
  await work();
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const main = events.find(({ args }) => args?.data?.message === 'main thread');
  if (!main) throw new Error('the trace does not show the page');
  return events
    .filter(({ pid, tid }) => pid === main.pid && tid === main.tid)
    .sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0));
}

/** All script between one `console.timeStamp(stamp)` and the next, with the layout and collections that it forces. */
export function scriptBetween(events: TraceEvent[], stamp: string): Cost[] {
  const steps: Cost[] = [];
  let busyUntil = 0;
  for (const event of events) {
    if (event.args?.data?.message === stamp) steps.push({ clock: 0, processor: 0 });
    if (!SCRIPT.includes(event.name) || event.ts < busyUntil) continue;
    busyUntil = event.ts + (event.dur ?? 0);
    const step = steps.at(-1);
    if (!step) continue;
    step.clock += costOf(event).clock;
    step.processor += costOf(event).processor;
  }
  // The last step is not ended by a stamp.
  return steps.slice(0, -1);
}

export function tasksOf(events: TraceEvent[]): Cost[] {
  return events.filter(({ name }) => name === 'RunTask').map(costOf);
}
