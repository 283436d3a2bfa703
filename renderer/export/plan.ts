import type { ReactNode } from 'react';
import type { Bundle, Id, Scene } from '../../shared/document/document.ts';
import type { Rendering, RenderSettings } from '../../shared/export/rendering.ts';
import type { Choices } from './choices.ts';

/** What is exported: the open project, or the stream in Inspect. */
export interface Work {
  name: string;
  bundle: Bundle;
  /** Where the user stands in it, from which the dialog starts. */
  scene: Scene;
  layer: Id | undefined;
  frame: number;
  range: { first: number; last: number };
}

/** Bytes that are ready, or frames of one scene that are yet to be drawn. */
export type Order = { bytes: Uint8Array } | { bundle: Bundle; settings: RenderSettings; rendering: Rendering };

export interface Chooser {
  choices: Choices;
  choose(changes: Partial<Choices>): void;
}

/** What a kind of format puts in the dialog. */
export interface Plan {
  fields: ReactNode;
  preview: ReactNode;
  /** In bytes or in pixels. */
  size: string;
  length: string;
  losses: string[];
  error: string | null;
  /** Null while there is an error, or encoding is under way. */
  order: Order | null;
}
