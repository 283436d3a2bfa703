/**
 * Whether this build can draw meshes and pictures. An .sts has neither, so its player is built with this turned off,
 * and the bundler leaves out the triangulator and the triangle painter.
 */
export const WITH_MESHES: boolean = true;
