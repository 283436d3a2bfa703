import { type Accessor, Document, type Node, NodeIO, type TypedArray } from '@gltf-transform/core';
import { Color, Matrix4, Quaternion, Vector3 } from 'three';
import { clamp, lerp } from '../../shared/geometry/vector.ts';

/* A swimming octopus as a skinned GLB: a mantle, two eyes, and eight arms with a chain of bones in each. */

const ARMS = 8;
const BONES = 9;
const ARM_LENGTH = 2.3;
const BONE_LENGTH = ARM_LENGTH / BONES;
/** Where an arm starts, within the mantle: its distance from the axis, and its height. */
const SHOULDER = { radius: 0.24, height: 0.14 };
const SECONDS = 2;
/** The animation stops a frame short of its start, so that it loops without a halt. */
const LAST_PHASE = 59 / 60;
const KEYS = 20;
const TURN = 2 * Math.PI;
const [X, Y, Z] = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];

const SKIN = new Color('#f2643c');
const CROWN = new Color('#b8326e');
const BELLY = new Color('#ffe0b8');
const TIP = new Color('#ffb454');

interface Vertex {
  position: Vector3;
  color: Color;
  /** Two joints, and the share of the second. */
  skin: [number, number, number];
}

interface Part {
  name: string;
  vertices: Vertex[];
  triangles: number[];
}

/** Joint 0 is the body, and 1 the top of the mantle. */
function jointOf(arm: number, bone: number): number {
  return 2 + arm * BONES + bone;
}

function heading(arm: number): Quaternion {
  return new Quaternion().setFromAxisAngle(Y, (TURN * (arm + 0.5)) / ARMS);
}

/** A closed surface: rings around an axis between two poles. `along` runs from 0 to 1. */
function spindle(name: string, rings: number, sides: number, at: (along: number, angle: number) => Vertex): Part {
  const vertices = [at(0, 0)];
  for (let ring = 1; ring <= rings; ring++) {
    for (let side = 0; side < sides; side++) vertices.push(at(ring / (rings + 1), (TURN * side) / sides));
  }
  vertices.push(at(1, 0));
  const index = (ring: number, side: number): number =>
    clamp(1 + (ring - 1) * sides + (side % sides), 0, vertices.length - 1);
  const triangles: number[] = [];
  for (let ring = 0; ring <= rings; ring++) {
    for (let side = 0; side < sides; side++) {
      const [a, b] = ring === 0 ? [0, 0] : [index(ring, side), index(ring, side + 1)];
      const [c, d] = [index(ring + 1, side), index(ring + 1, side + 1)];
      if (a !== b) triangles.push(a, b, d);
      if (c !== d) triangles.push(a, d, c);
    }
  }
  return { name, vertices, triangles };
}

function mantle(): Part {
  return spindle('Mantle', 26, 28, (along, angle) => {
    const rise = (1 - Math.cos(Math.PI * along)) / 2;
    const waist = 1 - 0.3 * Math.exp(-(((rise - 0.3) / 0.2) ** 2));
    const radius = 0.74 * Math.sin(Math.PI * along) ** 0.85 * waist;
    const position = new Vector3(
      radius * Math.sin(angle),
      1.8 * rise - 0.1,
      radius * Math.cos(angle) - 0.3 * rise ** 2,
    );
    const color = SKIN.clone().lerp(CROWN, clamp(1.7 * rise - 0.7, 0, 1));
    return { position, color: color.lerp(BELLY, clamp(1 - 14 * rise, 0, 1)), skin: [0, 1, rise ** 2] };
  });
}

function eye(name: string, side: 1 | -1): Part {
  const gaze = new Quaternion().setFromAxisAngle(Y, 0.35 * side);
  return spindle(name, 11, 12, (along, angle) => {
    const position = new Vector3(Math.cos(angle), Math.sin(angle), 0).multiplyScalar(Math.sin(Math.PI * along));
    position
      .setZ(-Math.cos(Math.PI * along))
      .multiplyScalar(0.19)
      .applyQuaternion(gaze);
    const color = new Color(along > 0.8 ? '#1c1830' : '#fffaf0');
    return { position: position.add(new Vector3(0.25 * side, 0.56, 0.35)), color, skin: [0, 1, 0.13] };
  });
}

/** At rest it lies straight out. */
function arm(number: number): Part {
  return spindle(`Arm ${number + 1}`, 26, 8, (along, angle) => {
    const radius = along % 1 === 0 ? 0 : lerp(0.022, 0.21, (1 - along) ** 1.35);
    const position = new Vector3(radius * Math.cos(angle), radius * Math.sin(angle), ARM_LENGTH * along);
    position.add(new Vector3(0, SHOULDER.height, SHOULDER.radius)).applyQuaternion(heading(number));
    const color = SKIN.clone().lerp(TIP, along ** 2);
    const place = clamp(along * BONES - 0.5, 0, BONES - 1);
    const bone = Math.min(Math.floor(place), BONES - 2);
    const skin: Vertex['skin'] = [jointOf(number, bone), jointOf(number, bone + 1), place - bone];
    return { position, color: color.lerp(BELLY, clamp(-1.6 * Math.sin(angle) - 0.5, 0, 1)), skin };
  });
}

/** A stroke runs down each arm to its tip, which curls, and no two arms quite agree. `phase` is in radians. */
function curl(number: number, bone: number, phase: number): Quaternion {
  const along = bone / (BONES - 1);
  const own = 2.4 * number;
  const stroke = Math.sin(phase - 4.2 * along + 0.35 * Math.sin(own));
  const droop = bone === 0 ? 0.8 + 0.3 * stroke : 0.14 - 1.15 * along ** 2 + (0.12 + 0.36 * along) * stroke;
  const sway = 0.2 * along * Math.sin(phase * (1 + (number % 2)) - 3 * along + own);
  const bent = new Quaternion().setFromAxisAngle(X, droop).multiply(new Quaternion().setFromAxisAngle(Y, sway));
  return bone === 0 ? bent.premultiply(heading(number)) : bent;
}

export function modelOctopus(): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type: 'SCALAR' | 'VEC3' | 'VEC4' | 'MAT4', array: TypedArray): Accessor =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const fractions = (values: number[]): Accessor => accessor('VEC4', Uint8Array.from(values)).setNormalized(true);

  const phases = Array.from({ length: KEYS + 1 }, (_, key) => (LAST_PHASE * TURN * key) / KEYS);
  const times = accessor(
    'SCALAR',
    Float32Array.from(phases, (phase) => (SECONDS * phase) / TURN),
  );
  const animation = document.createAnimation('Swim');
  const animate = (node: Node, path: 'rotation' | 'translation' | 'scale', at: (phase: number) => number[]): void => {
    const values = accessor(path === 'rotation' ? 'VEC4' : 'VEC3', Float32Array.from(phases.flatMap(at)));
    const sampler = document.createAnimationSampler().setInput(times).setOutput(values);
    animation.addSampler(sampler);
    animation.addChannel(document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler));
  };

  const body = document.createNode('Body');
  const crown = document.createNode().setTranslation([0, 0.6, 0]);
  const joints = [body.addChild(crown), crown];
  animate(body, 'translation', (phase) => [0, 0.22 * Math.sin(phase - 0.9), 0]);
  animate(body, 'rotation', (phase) => new Quaternion().setFromAxisAngle(Z, 0.08 * Math.cos(phase)).toArray());
  animate(crown, 'scale', (phase) => [-1, 1, -1].map((sign) => 1 + 0.12 * sign * Math.sin(phase)));
  for (let number = 0; number < ARMS; number++) {
    const shoulder = new Vector3(0, SHOULDER.height, SHOULDER.radius).applyQuaternion(heading(number));
    for (let bone = 0; bone < BONES; bone++) {
      const joint = document.createNode().setTranslation(bone === 0 ? shoulder.toArray() : [0, 0, BONE_LENGTH]);
      if (bone === 0) joint.setRotation(heading(number).toArray());
      joints[bone === 0 ? 0 : joints.length - 1].addChild(joint);
      joints.push(joint);
      animate(joint, 'rotation', (phase) => curl(number, bone, phase).toArray());
    }
  }
  const binds = joints.flatMap((joint) => new Matrix4().fromArray(joint.getWorldMatrix()).invert().toArray());
  const skin = document.createSkin().setInverseBindMatrices(accessor('MAT4', Float32Array.from(binds)));
  for (const joint of joints) skin.addJoint(joint);

  const scene = document.createScene().addChild(body);
  const parts = [
    mantle(),
    eye('Left eye', 1),
    eye('Right eye', -1),
    ...Array.from({ length: ARMS }, (_, at) => arm(at)),
  ];
  for (const { name, vertices, triangles } of parts) {
    const shares = vertices.map(({ skin: [, , share] }) => Math.round(255 * share));
    const bound = vertices.flatMap(({ skin: [a, b] }, at) => [shares[at] < 255 ? a : 0, shares[at] > 0 ? b : 0, 0, 0]);
    const colors = vertices.flatMap(({ color }) => [...color, 1].map((level) => Math.round(255 * level)));
    const primitive = document
      .createPrimitive()
      .setIndices(accessor('SCALAR', Uint16Array.from(triangles)))
      .setAttribute('POSITION', accessor('VEC3', Float32Array.from(vertices.flatMap(({ position }) => [...position]))))
      .setAttribute('COLOR_0', fractions(colors))
      .setAttribute('JOINTS_0', accessor('VEC4', Uint8Array.from(bound)))
      .setAttribute('WEIGHTS_0', fractions(shares.flatMap((share) => [255 - share, share, 0, 0])));
    scene.addChild(document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive)).setSkin(skin));
  }
  document.getRoot().setDefaultScene(scene);
  return new NodeIO().writeBinary(document);
}
