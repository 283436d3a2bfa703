/** A state of the document, with the name of the edit that parts it from the present. */
interface Step<State> {
  label: string;
  state: State;
}

/** Both lists end with the step nearest to the present. States share whatever an edit left alone. */
export interface History<State> {
  past: Step<State>[];
  present: State;
  future: Step<State>[];
}

const MAX_STEPS = 1000;

export function startHistory<State>(present: State): History<State> {
  return { past: [], present, future: [] };
}

export function record<State>(history: History<State>, label: string, next: State): History<State> {
  if (next === history.present) return history;
  return { past: [...history.past.slice(1 - MAX_STEPS), { label, state: history.present }], present: next, future: [] };
}

export function undo<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  const step = past.at(-1);
  if (!step) return history;
  return { past: past.slice(0, -1), present: step.state, future: [...future, { label: step.label, state: present }] };
}

export function redo<State>(history: History<State>): History<State> {
  return reverse(undo(reverse(history)));
}

/** Every state in order, each with the name of the edit that led to it. The present is at `past.length`. */
export function stepsOf<State>({ past, present, future }: History<State>): { label: string | null; state: State }[] {
  const states = [...past.map(({ state }) => state), present];
  return [...states.map((state, at) => ({ label: at > 0 ? past[at - 1].label : null, state })), ...future.toReversed()];
}

/** Undoes or redoes up to one of `stepsOf`. */
export function goToStep<State>(history: History<State>, step: number): History<State> {
  let reached = history;
  while (reached.past.length > Math.max(step, 0)) reached = undo(reached);
  while (reached.past.length < step && reached.future.length > 0) reached = redo(reached);
  return reached;
}

export function mapHistory<State>(history: History<State>, map: (state: State) => State): History<State> {
  const mapStep = (step: Step<State>): Step<State> => ({ ...step, state: map(step.state) });
  return { past: history.past.map(mapStep), present: map(history.present), future: history.future.map(mapStep) };
}

function reverse<State>({ past, present, future }: History<State>): History<State> {
  return { past: future, present, future: past };
}
