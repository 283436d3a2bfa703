import { amount, type Clause, flag, type Guide, oneOf, read, type Section, section, unread } from './entry.ts';

function table(number: number, status: Clause['status'] = 'as printed'): Clause {
  return { source: 'US 6,047,088', number: `Table ${number}`, status };
}

const half = (): number => 0.5;

export const meshPlanes: Section = [
  ...section(table(3, 'corrected'), '', {
    next_start_code: 'A 0 and then 1s, up to the next byte. The text has it only before the end code.',
  }),
  ...section(table(4), '', {
    MeshObjectPlane: 'A new mesh, or one step of its motion.',
    mesh_object_plane_start_code: 'Starts a plane.',
    new_mesh_flag: oneOf('The kind of plane.', ['motion', 'intra: a new mesh']),
  }),
  ...section(table(5), '', {
    MeshGeometry: 'The nodes of a new mesh. Its triangles follow from them.',
    mesh_type_code: oneOf('How the nodes are given.', ['uniform', 'Delaunay']),
    nr_of_mesh_nodes_hori: 'The nodes in a row.',
    nr_of_mesh_nodes_verti: 'The nodes in a column.',
    mesh_rect_size_hori: amount('The width of a rectangle, in half pixels.', 'px', half),
    mesh_rect_size_verti: amount('The height of a rectangle, in half pixels.', 'px', half),
    triangle_split_code: oneOf('The diagonals of the rectangles.', [
      'all \\',
      'all /',
      'a chequerboard from \\',
      'a chequerboard from /',
    ]),
    nr_of_mesh_nodes: 'All nodes, on the outline and inside it.',
    nr_of_boundary_nodes: 'The nodes of the outline, which come first.',
    'node0_x node0_y': amount('The top-left node, in half pixels.', 'px', half),
    'delta_x_len_vlc delta_y_len_vlc': amount('The length of the delta that follows; 0 means no change.', 'bits'),
    'delta_x delta_y': amount('The way from the node before, in half pixels.', 'px', half),
  }),
  ...section(table(5), 'MeshGeometry', { node: 'Where one node lies.' }),
  ...section(table(6), 'MeshMotion', { node: 'How one node moves.' }),
  ...section(table(6), '', {
    MeshMotion: 'A vector for each node, in the order of the prediction.',
    motion_range_code: read('The range of the vectors.', (code) => `−${8 * 2 ** code} to ${8 * 2 ** code - 0.5} px`),
    node_motion_vector_flag: flag('Whether the node moves. If not, nothing follows.'),
    'delta_mv_x_vlc delta_mv_y_vlc': read(
      'The magnitude and sign of the vector less its predictor.',
      (value, { earlier }) => {
        const width = 2 ** (earlier('motion_range_code') - 1);
        const [near, far] = [(Math.abs(value) - 1) * width + 1, Math.abs(value) * width];
        const pixels = (halves: number): number => (Math.sign(value) * halves) / 2;
        return value === 0 || near === far ? `${pixels(far)} px` : `${pixels(near)} to ${pixels(far)} px`;
      },
    ),
    'delta_mv_x_res delta_mv_y_res': read(
      'The low bits of the vector less its predictor.',
      (low, { name, earlier }) => {
        const high = earlier(name.replace('_res', '_vlc'));
        const size = (Math.abs(high) - 1) * 2 ** (earlier('motion_range_code') - 1) + low + 1;
        return `${(Math.sign(high) * size) / 2} px in all`;
      },
    ),
  }),
];

export const mesh2Guide: Guide = {
  title: '2D mesh',
  blocks: ['MeshObjectPlane', 'MeshGeometry', 'MeshMotion'],
  entries: new Map([
    ...unread,
    ...meshPlanes,
    ...section(table(3), '', { mesh_object_start_code: 'Starts the stream.' }),
    ...section(table(3, 'corrected'), '', {
      mesh_object_end_code: 'Ends the stream. The text leaves its value blank.',
    }),
  ]),
};
