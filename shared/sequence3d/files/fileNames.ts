export const meshFrameExtension = /\.(obj|ply)$/i;

export const gltfExtension = /\.(glb|gltf)$/i;
