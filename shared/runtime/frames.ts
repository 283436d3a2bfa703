import type { Pictures, Scene } from '../document/document.ts';
import { buildDrawList, type DrawList, type Shot, type ShotOptions } from './drawList.ts';
import { moveMesh } from './nodeMotion.ts';
import { sampleScene } from './pose.ts';

/* The whole pipeline, meshes included. Only the player leaves those out until it meets one. */

export function drawList(shot: Shot): DrawList {
  return buildDrawList(shot, moveMesh);
}

/** Of a scene as its keys pose it. Whoever wants only the layers' places needs no pictures. */
export function drawListAt(scene: Scene, frame: number, pictures: Pictures = {}, options: ShotOptions = {}): DrawList {
  return drawList({ ...options, scene, pose: sampleScene(scene, frame), pictures });
}
