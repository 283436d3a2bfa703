export interface SceneInfo {
  readonly name: string;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  readonly frameRate: number;
  readonly frameCount: number;
  /** Their names, back to front. */
  readonly actors: readonly string[];
}

/** What a script does to an actor, on top of the actor's own keys. Turns and scale are about the actor's centre. */
export interface ActorMove {
  /** In pixels of the scene: to the right, down, and away from the viewer. */
  x?: number;
  y?: number;
  z?: number;
  /** In degrees, clockwise on the screen. */
  rotate?: number;
  /** In degrees, about the horizontal and the vertical axis. */
  rotateX?: number;
  rotateY?: number;
  scale?: number;
  /** Mirrors it left to right. */
  flip?: boolean;
}

/** A frame, counted within its scene, and that scene's number. */
export interface Moment {
  readonly scene: number;
  readonly frame: number;
}
