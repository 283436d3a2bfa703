export interface Loss {
  warning: string;
  /** The other layers of which the same is said. */
  alsoLayers: string[];
}

/** Says once what is said of many layers. */
export function gatherLosses(warnings: readonly string[]): Loss[] {
  const losses = new Map<string, Loss>();
  for (const warning of new Set(warnings)) {
    const [, layer, said = warning] = /^Layer "(.*)"( .*)$/s.exec(warning) ?? [];
    const known = losses.get(said);
    if (known) known.alsoLayers.push(layer);
    else losses.set(said, { warning, alsoLayers: [] });
  }
  return [...losses.values()];
}
