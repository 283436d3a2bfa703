/* What the page needs for a .meshpack beyond an .sts. The build puts it into the second script. */

export { cutMesh } from '../shared/render/cutMesh.ts';
export { moveMesh } from '../shared/runtime/nodeMotion.ts';
