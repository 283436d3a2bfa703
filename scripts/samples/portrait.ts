import { Box3, Color, Euler, SRGBColorSpace, Triangle, Vector3 } from 'three';
import Vips from 'wasm-vips';
import type { Mesh3 } from '../../shared/sequence3d/sequence.ts';

const VIEW = new Euler(0.25, -0.3, 0);
const LIGHT = new Vector3(-0.4, 0.6, 0.8).normalize();

/** A square WebP of a mesh: its triangles, lit and painted from back to front. */
export async function portrait(
  { topology: { triangles, colors }, positions }: Mesh3,
  size: number,
  backdrop: string,
): Promise<Uint8Array> {
  const points = Array.from({ length: positions.length / 3 }, (_, vertex) =>
    new Vector3().fromArray(positions, 3 * vertex).applyEuler(VIEW),
  );
  const box = new Box3().setFromPoints(points);
  const centre = box.getCenter(new Vector3());
  const scale = (0.88 * size) / Math.max(box.max.x - box.min.x, box.max.y - box.min.y);
  const colorOf = (vertex: number): Color => {
    const [red, green, blue] = Array.from(colors?.subarray(3 * vertex, 3 * vertex + 3) ?? [185, 191, 204]);
    return new Color().setRGB(red / 255, green / 255, blue / 255, SRGBColorSpace);
  };
  const faces = Array.from({ length: triangles.length / 3 }, (_, face) => {
    const corners = [...triangles.subarray(3 * face, 3 * face + 3)];
    const [a, b, c] = corners.map((vertex) => points[vertex]);
    const light = 0.4 + 0.65 * Math.max(0, Triangle.getNormal(a, b, c, new Vector3()).dot(LIGHT));
    const sum = corners.map(colorOf).reduce((total, color) => total.add(color));
    const paint = `#${sum.multiplyScalar(light / 3).getHexString()}`;
    const outline = [a, b, c].map(({ x, y }) => [size / 2 + scale * (x - centre.x), size / 2 - scale * (y - centre.y)]);
    return { depth: a.z + b.z + c.z, shape: `<polygon points="${outline}" fill="${paint}" stroke="${paint}"/>` };
  });
  const shapes = faces.sort((a, b) => a.depth - b.depth).map(({ shape }) => shape);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" stroke-linejoin="round"
    stroke-width="0.7"><rect width="100%" height="100%" fill="${backdrop}"/>${shapes.join('')}</svg>`;
  const vips = await Vips({ dynamicLibraries: ['vips-resvg.wasm'] });
  return vips.Image.svgloadBuffer(Buffer.from(svg)).webpsaveBuffer({ Q: 85, smart_subsample: true, keep: 'none' });
}
