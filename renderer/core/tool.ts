import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Actor } from '../../shared/document/document.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import type { Subject } from './state/editor.ts';

export interface ToolPointer {
  /** In pixels of the frame. In Rig, the frame is the actor's plane. */
  point: Point;
  zoom: number;
  shift: boolean;
  alt: boolean;
  /** Or Cmd. */
  ctrl: boolean;
}

/** Each call edits the document as it was at the press, so a tool holds no undo code and Esc restores. */
export interface ToolDrag {
  move?(pointer: ToolPointer): void;
  click?(): void;
  /** Esc. */
  cancel?(): void;
  /** After the gesture, however it ended. */
  end?(): void;
}

export interface ToolSubject extends Subject {
  actor: Actor;
  frame: number;
}

export interface Tool {
  id: string;
  label: string;
  icon: LucideIcon;
  shortcut: string;
  cursor: string;
  /** It is offered only in a scene with footage, and shows that without the layers. */
  onFootage?: boolean;
  /** For the status bar: what the pointer does. */
  hint(subject: Subject): string;
  press(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null;
  Overlay(subject: ToolSubject): ReactNode;
  /** Its settings, in the bar above the canvas. */
  Options?(subject: ToolSubject): ReactNode;
  /** For a tool that builds something over several clicks. */
  draft?: {
    exists(): boolean;
    /** Enter, or a double click. */
    finish(): void;
    /** Esc, or leaving the tool. */
    abandon(): void;
    /** Backspace. */
    stepBack?(): void;
  };
}
