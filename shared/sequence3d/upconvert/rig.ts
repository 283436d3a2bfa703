import type { Triple } from './space.ts';

/** The paper's nine joints, the root of the torso, and the five tips that give the outer segments a direction. */
export const JOINTS = [
  'pelvis',
  'neck',
  'crown',
  'leftShoulder',
  'leftElbow',
  'leftHand',
  'rightShoulder',
  'rightElbow',
  'rightHand',
  'leftHip',
  'leftKnee',
  'leftFoot',
  'rightHip',
  'rightKnee',
  'rightFoot',
] as const;

export type JointName = (typeof JOINTS)[number];

/** Where the joints lie in one frame, in that frame's unit and axes. */
export type BodyRig = Record<JointName, Triple>;

export interface Segment {
  name: string;
  /** An index into `SEGMENTS`, or -1 for the torso. */
  parent: number;
  /** The joint about which it turns. */
  from: JointName;
  to: JointName;
  /** Of a typical body, as a share of its size: the square root of its area. */
  radius: number;
}

/** Parents come before their children. Six freedoms for the torso and three for each of the others make 33. */
export const SEGMENTS: readonly Segment[] = [
  { name: 'Torso', parent: -1, from: 'pelvis', to: 'neck', radius: 0.075 },
  { name: 'Head', parent: 0, from: 'neck', to: 'crown', radius: 0.06 },
  { name: 'Left upper arm', parent: 0, from: 'leftShoulder', to: 'leftElbow', radius: 0.035 },
  { name: 'Left forearm', parent: 2, from: 'leftElbow', to: 'leftHand', radius: 0.028 },
  { name: 'Right upper arm', parent: 0, from: 'rightShoulder', to: 'rightElbow', radius: 0.035 },
  { name: 'Right forearm', parent: 4, from: 'rightElbow', to: 'rightHand', radius: 0.028 },
  { name: 'Left thigh', parent: 0, from: 'leftHip', to: 'leftKnee', radius: 0.06 },
  { name: 'Left shin', parent: 6, from: 'leftKnee', to: 'leftFoot', radius: 0.04 },
  { name: 'Right thigh', parent: 0, from: 'rightHip', to: 'rightKnee', radius: 0.06 },
  { name: 'Right shin', parent: 8, from: 'rightKnee', to: 'rightFoot', radius: 0.04 },
];

export function mapJoints(place: (joint: JointName) => Triple): BodyRig {
  return Object.fromEntries(JOINTS.map((joint) => [joint, place(joint)])) as BodyRig;
}

/** The segment that carries a joint along: the parent of the one that turns about it. */
export function carrierOf(joint: JointName): number {
  return Math.max(
    0,
    SEGMENTS.findIndex(({ to }) => to === joint),
  );
}

/** The same joints, with left and right exchanged. */
export function mirrored(rig: BodyRig): BodyRig {
  const other = (side: string): string => (side === 'left' ? 'right' : 'left');
  return mapJoints((joint) => rig[joint.replace(/^left|^right/, other) as JointName]);
}
