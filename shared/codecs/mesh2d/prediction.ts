/**
 * Three node indices for each step of a motion plane: the node that is coded, and the two whose vectors are averaged
 * to predict it. The index one past the last node stands for the zero vector.
 */
export type Prediction = Uint32Array;

/** Method I: each node follows the one before it. */
export function predictAlong(order: readonly number[]): Prediction {
  const steps = new Uint32Array(3 * order.length);
  order.forEach((node, step) => {
    steps[3 * step] = node;
    steps[3 * step + 1] = steps[3 * step + 2] = step === 0 ? order.length : order[step - 1];
  });
  return steps;
}

/** Method II: each apex follows its base edge. The triangles come in breadth-first order. */
export function predictAcross(triangles: Uint32Array, nodeCount: number): Prediction {
  const steps = new Uint32Array(3 * nodeCount);
  const done = new Uint8Array(nodeCount);
  let at = 0;
  const visit = (node: number, first: number, second: number): void => {
    if (done[node]) return;
    done[node] = 1;
    steps[at++] = node;
    steps[at++] = first;
    steps[at++] = second;
  };
  visit(triangles[0], nodeCount, nodeCount);
  visit(triangles[1], triangles[0], triangles[0]);
  for (let base = 0; base < triangles.length; base += 3)
    visit(triangles[base + 2], triangles[base], triangles[base + 1]);
  return steps;
}
