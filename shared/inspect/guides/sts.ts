import {
  amount,
  type Check,
  type Context,
  flag,
  type Guide,
  oneOf,
  read,
  reserved,
  type Section,
  section,
  unread,
} from './entry.ts';
import { clause, subStreams, textureBlock } from './textureBlock.ts';

const grid = ({ earlier }: Context): number => 2 ** -earlier('qExp');
const hexadecimal = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, '0');
const orNone = (meaning: string): ReturnType<typeof read> =>
  read(meaning, (index) => (index < 0 ? 'none' : `number ${index}`));

const exponent = read('Values count steps of 2 to the minus this.', (value) => `steps of 1/${2 ** value}`);
const moreFlags = {
  bMore: flag('Whether another byte of flags follows.'),
  bMore1: 'Announces further flags; must be 0.',
};

/** For a flag whose syntax the standard leaves out. */
const ignored: Check = (value, { name }) => value === 1 && ['note', `${name} is set, and Sinew does nothing with it`];

const blocks: Section = [
  ...section(clause('4.2', 'as printed'), '', {
    signature: read('Marks a Synthesized Texture stream.', (byte) => `“${String.fromCharCode(byte)}”`),
    version: read('Its high bit marks Sinew’s syntax for the later clauses.', (value) => `0x${hexadecimal(value, 4)}`),
    blockType: oneOf('The kind of block.', {
      72: 'H, the header',
      83: 'S, a scene',
      67: 'C, an object',
      65: 'A, a texture',
    }),
    blockSize: amount('The length of the block’s body.', 'bytes'),
    streamSize: amount('The length of the whole stream.', 'bytes'),
    padding: reserved('Zeros, up to the next byte.'),
  }),
  ...section(clause('4.3', 'corrected'), '', { headerBlock: 'What the stream says of itself.' }),
  ...section(clause('4.3', 'corrected'), 'headerBlock', {
    'bHasNumOfScenes bHasTitle bHasArtist bHasDescription bHasCopyright bHasDate': flag(
      'Whether this field is present.',
    ),
    bIsProtected: { ...flag('The rights flag.'), check: ignored },
    ...moreFlags,
    spare14: reserved(),
    numOfScenes: 'The number of scenes.',
    date: read('Seconds since 1970, UTC.', (seconds) => new Date(1000 * seconds).toISOString().replace('.000', '')),
    'title copyright artist description': 'A text in UTF-8, and a closing zero.',
  }),
  ...section(clause('4.4', 'as printed'), '', {
    sceneBlock: 'A scene’s frame, length and camera. Its objects follow.',
  }),
  ...section(clause('4.4', 'as printed'), 'sceneBlock', {
    'bHasName bHasScaledFrame bHasBackgroundColor bHasCameraScenario bHasPreviewFrameNum bHasFrameRate': flag(
      'Whether this field is present.',
    ),
    bspare: reserved(),
    bMore: moreFlags.bMore1,
    numOfObjects: 'The number of objects, each a C block and an A block.',
    backgroundColor: read('Red, green and blue.', (color) => `#${hexadecimal(color, 6)}`),
    name: 'The scene’s name in UTF-8, and a closing zero.',
    numOfFrames: 'The length of the scene.',
    'frameWidth frameHeight': amount('The size of the frame.', 'px'),
    'scaledFrameWidth scaledFrameHeight': amount('The size at which the scene is meant to be shown.', 'px'),
    frameRate: amount('The speed of the scene.', 'frames a second'),
    previewFrameNum: {
      meaning: 'The frame that stands for the scene.',
      check: (frame, { earlier }) =>
        frame >= earlier('numOfFrames') && [
          'warning',
          `the preview frame is ${frame}, but the scene ends at ${earlier('numOfFrames') - 1}`,
        ],
    },
  }),
  ...section(clause('4.5', 'as printed'), '', { objectBlock: 'An actor’s name, flags, skeleton and keys.' }),
  ...section(clause('4.5', 'as printed'), 'objectBlock', {
    'bHasName bHasType bHasScaledHeight bHasSkeleton bHasAnimation': flag('Whether this field is present.'),
    bFlip: flag('Whether the object is mirrored.'),
    bText: flag('Whether it portrays text.'),
    ...moreFlags,
    'bLocked bMovable bFlipable': flag('What a player may let the viewer do with the object.'),
    bHasInteraction: { ...flag('The standard gives no syntax for interaction.'), check: ignored },
    spare12_14: reserved(),
    name: 'The object’s name in UTF-8, and a closing zero.',
    type: {
      ...oneOf('The kind of object.', { 1: 'regular', 2: 'text' }),
      check: (type) => type !== 1 && type !== 2 && ['warning', `object type ${type} is not defined`],
    },
    scaledHeight: amount('The height at which the object is drawn.', 'px'),
  }),
  ...section(clause('4.6.2', 'as printed'), '', { textureBlock: 'The primitives of all layers of one object.' }),
];

const skeleton: Section = [
  ...section(clause('4.7'), '', {
    skeleton: 'Joining points, and polybones between them.',
    tsSkeleton: 'The skeleton’s numbers.',
  }),
  ...section(clause('4.7'), 'skeleton', {
    name: 'The skeleton’s name in UTF-8, and a closing zero.',
    orientation: 'The skeleton’s orientation, which is carried for other players.',
    polyboneName: 'A polybone’s name in UTF-8, and a closing zero.',
  }),
  ...section(clause('4.7'), 'tsSkeleton', {
    qExp: exponent,
    nJP: 'The number of joining points.',
    'x y': amount('A joining point, or the tip of a bone.', 'px', grid),
    nPB: 'The number of polybones, with a copy for each further layer that one drives.',
    bCopy: flag('Whether this is the polybone before, for another layer.'),
    iLY: orNone('The layer that the polybone drives.'),
    iBegJP: 'The joining point at which it starts.',
    iEndJP: orNone('The joining point at which it ends.'),
    influence: amount('Its reach; 0 is without limit.', 'px', grid),
    nBN: 'Its number of bones.',
    hgt: amount('How far the bone bulges to its right.', 'px', grid),
    iBond: orNone('The polybone that carries this joining point.'),
  }),
];

const track = {
  nKF: 'The track’s number of keys.',
  period: 'After how many keys the motion repeats, or 0. It serves only the prediction.',
  iFrameDiff: amount('The time since the key before.', 'frames'),
  bRunEnd: flag('Whether the value holds until the next key.'),
  bUsed: flag('Whether the next channel ever leaves its rest value.'),
  qExp: exponent,
  order: oneOf('How values are predicted.', { 1: 'by the last', 2: 'along a line', 3: 'along a parabola' }),
  'posX posY posZ': amount('The position on the stage at a key.', 'world units', grid),
  'rotX rotY rotZ': amount(
    'The turn on the stage at a key, in radians.',
    'degrees',
    (context) => (grid(context) * 180) / Math.PI,
  ),
  'locX locY': amount('The object’s shift on its own plane at a key.', 'px', grid),
  'offsetX offsetY': amount('The joining point’s shift at a key.', 'px', grid),
  angle: amount('The bone’s turn at a key, in radians.', 'degrees', (context) => (grid(context) * 180) / Math.PI),
  stretch: amount('The bone’s growth at a key.', '%', (context) => 100 * grid(context)),
  bend: amount('What is added to the bone’s height at a key.', 'px', grid),
};

export const stsGuide: Guide = {
  title: 'Synthesized Texture',
  blocks: ['headerBlock', 'sceneBlock', 'tsCamera', 'objectBlock', 'skeleton', 'tsAnimation', 'textureBlock'],
  entries: new Map([
    ...unread,
    ...blocks,
    ...skeleton,
    ...section(clause('4.8'), '', { tsAnimation: 'The keys of the object’s place, joining points and bones.' }),
    ...section(clause('4.8'), 'tsAnimation', track),
    ...section(clause('4.9'), '', { tsCamera: 'The keys of the camera.' }),
    ...section(clause('4.9'), 'tsCamera', track),
    ...subStreams,
    ...textureBlock,
  ]),
};
