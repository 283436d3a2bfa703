import { amount, type Check, type Clause, type Guide, reserved, section, unread } from './entry.ts';
import { meshPlanes } from './mesh2.ts';
import { subStreams, textureBlock } from './textureBlock.ts';

const boxes: Clause = { source: 'ISO/IEC 14496-12', number: 'Boxes', status: 'as printed' };
const own: Clause = { source: '.meshpack', number: 'Version 1', status: 'defined by Sinew' };

/** Boxes that Sinew writes for other readers, and passes over itself. */
const forOthers = {
  mvhd: 'The movie’s time scale, duration and matrix.',
  tkhd: 'The track’s number, duration and matrix.',
  edts: 'An edit list, which delays a track that starts late.',
  mdhd: 'The track’s time scale, duration and language.',
  hdlr: 'The handler “mesh”, and the layer’s name.',
  nmhd: 'An empty media header: the track is neither sound nor video.',
  dinf: 'Says that the samples are in this file.',
  stsd: 'The sample entry, with a user-private object type.',
  stss: 'The samples at which decoding can start: only the first.',
  stsc: 'Puts all samples in one chunk.',
};

const readToTheEnd = ['mdat', 'stxr', 'stts', 'stsz', 'stco'];

const checkData: Check = (_, { group, bits }) =>
  readToTheEnd.includes(group)
    ? ['warning', `the box ${group} has ${bits / 8} bytes more than it needs`]
    : ['note', `the box ${group} is not one of Sinew’s, and was passed over`];

export const meshpackGuide: Guide = {
  title: 'Mesh package',
  blocks: ['ftyp', 'moov', 'trak', 'scen', 'stxr', 'pict', 'mdat', 'MeshObjectPlane', 'MeshGeometry', 'MeshMotion'],
  entries: new Map([
    ...unread,
    ...meshPlanes,
    ...subStreams,
    ...textureBlock,
    ...section(boxes, '', {
      ...forOthers,
      '*': 'A box that Sinew does not know.',
      size: amount('The length of the box, with this field.', 'bytes'),
      type: 'The four letters that name the box.',
      data: { meaning: 'Bytes that the decoder passes over.', check: checkData },
      ftyp: 'The type of the file.',
      major_brand: '“mshp” marks a mesh package.',
      minor_version: 'The version of the format.',
      compatible_brand: 'A format whose readers can open the file.',
      moov: 'Everything but the samples.',
      trak: 'The track of one layer.',
      'mdia minf stbl': 'One of the boxes that lead down to the track’s sample tables.',
      stts: 'How long each sample lasts, in runs.',
      stsz: 'The size of each sample.',
      stco: 'Where the samples start.',
      version_and_flags: 'Must be 0.',
      entry_count: 'The entries that follow.',
      sample_count: 'The samples that this run or table covers.',
      sample_delta: amount('How long each sample of the run lasts, in ticks.', 'frames', () => 1 / 1000),
      sample_size: '0: each sample has a size of its own.',
      entry_size: amount('The size of one sample.', 'bytes'),
      chunk_offset: 'The byte at which the track’s first sample starts.',
      udta: 'The scene and the textures.',
      mdat: 'The samples of all tracks.',
    }),
    ...Object.entries(forOthers).flatMap(([box, meaning]) =>
      section(boxes, box, { data: `${meaning} It is there for other readers; Sinew’s decoder passes over it.` }),
    ),
    ...section(own, '', {
      scen: 'The manifest: the project, and how each track becomes a layer.',
      json_length: amount('The length of the manifest, unpacked.', 'bytes'),
      deflated_json: 'The manifest as JSON, packed by Deflate.',
      stxr: 'The primitives of one actor, as in the texture block of an .sts.',
      padding: reserved('Zeros, up to the next byte.'),
      pict: 'A layer’s picture.',
      picture_file: 'A whole WebP or PNG file.',
      track: 'The samples of one layer.',
      sample: 'The planes that lead to one pose.',
    }),
  ]),
};
