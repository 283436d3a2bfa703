/* Constants of Tables 3 to 10 of US 6,047,088. Lengths are in half pixels. */

export const startCodes = {
  mesh_object_start_code: 0x000001bc,
  mesh_object_plane_start_code: 0x000001bd,
  mesh_object_end_code: 0x000001b1,
} as const;

export const meshTypes = { uniform: 0, delaunay: 1 } as const;

export const limits = {
  gridNodes: 1023,
  gridCell: 255,
  nodes: 65535,
  boundaryNodes: 1023,
  firstNode: 1023,
  nodeDelta: 2047,
  /** A vector lies from −128 to 127. */
  vector: 127,
} as const;
