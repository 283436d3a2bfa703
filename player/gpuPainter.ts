import type { Bitmap } from '../shared/image/bitmap.ts';
import { createBitmap } from '../shared/image/bitmap.ts';
import { shrunkIfFlat } from '../shared/image/flat.ts';
import { type Batch, type Draw, VERTEX_LENGTH } from '../shared/render/batch.ts';
import type { DrawList } from '../shared/runtime/drawList.ts';

const VERTEX_SHADER = `#version 300 es
layout(location=0) in vec2 position;
layout(location=1) in vec3 corner;
uniform vec2 size;
out vec3 place;
void main() {
place = corner;
gl_Position = vec4((position / size - .5) * vec2(2, -2), 0, 1);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform sampler2D picture;
uniform float opacity;
in vec3 place;
out vec4 color;
void main() {`;

const SPRITE = 'color = textureLod(picture, place.xy, 0.) * opacity;}';

/**
 * `room` ends a picture as sharply as the exact painter does, however far it is enlarged or its mesh reaches. The bias
 * turns to a smaller mipmap about as late.
 */
const PICTURE = `vec2 across = dFdx(place.xy), down = dFdy(place.xy);
vec2 room = (.5 - abs(place.xy - .5)) * inversesqrt(across * across + down * down + 1e-20) + .5;
color = texture(picture, place.xy, -.4) * opacity * clamp(min(place.z, min(room.x, room.y)), 0., 1.);}`;

/** How one kind of draw is done. A software renderer takes a third less time for a pixel that it need not filter. */
interface Style {
  program: WebGLProgram;
  sampler: WebGLSampler;
  size: WebGLUniformLocation | null;
  opacity: WebGLUniformLocation | null;
}

function createStyle(gl: WebGL2RenderingContext, kind: Draw['kind']): Style {
  const program = gl.createProgram();
  [VERTEX_SHADER, FRAGMENT_SHADER + (kind === 'picture' ? PICTURE : SPRITE)].forEach((source, at) => {
    const shader = gl.createShader(at === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    // There is none once the context is lost.
    if (!shader) return;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  const sampler = gl.createSampler();
  const filter = kind === 'aligned' ? gl.NEAREST : gl.LINEAR;
  gl.samplerParameteri(sampler, gl.TEXTURE_MAG_FILTER, filter);
  gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, kind === 'picture' ? gl.LINEAR_MIPMAP_LINEAR : filter);
  gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  const [size, opacity] = ['size', 'opacity'].map((name) => gl.getUniformLocation(program, name));
  return { program, sampler, size, opacity };
}

/** Draws batches with WebGL2, premultiplied throughout so that soft edges get no halo. */
export class GpuPainter {
  readonly #gl: WebGL2RenderingContext;
  readonly #styles: Partial<Record<Draw['kind'], Style>> = {};
  readonly #longestSide: number;
  /** A texture is deleted when it is collected, and so goes with its picture. */
  readonly #textures = new WeakMap<Bitmap, WebGLTexture>();

  /** Null where there is no WebGL2. */
  static create(canvas: HTMLCanvasElement | OffscreenCanvas): GpuPainter | null {
    const gl = canvas.getContext('webgl2', { antialias: false, depth: false }) as WebGL2RenderingContext | null;
    return gl && new GpuPainter(gl);
  }

  private constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#longestSide = gl.getParameter(gl.MAX_TEXTURE_SIZE);

    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    for (const location of [0, 1]) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 2 + location, gl.FLOAT, false, 4 * VERTEX_LENGTH, 8 * location);
    }
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  }

  /** The driver has taken the context away. */
  get isLost(): boolean {
    return this.#gl.isContextLost();
  }

  /** False if it cannot: the context is lost, or the GPU takes no picture or surface so large. */
  paint(
    { width, height, background }: Omit<DrawList, 'items' | 'scale'>,
    { vertices, indices, draws }: Pick<Batch, 'vertices' | 'indices' | 'draws'>,
  ): boolean {
    const gl = this.#gl;
    if (draws.some(({ picture }) => Math.max(picture.width, picture.height) > this.#longestSide)) return false;
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    if (gl.drawingBufferWidth !== width || gl.drawingBufferHeight !== height) return false;

    const [red, green, blue] = background ?? [0, 0, 0];
    gl.viewport(0, 0, width, height);
    gl.clearColor(red / 255, green / 255, blue / 255, background ? 1 : 0);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STREAM_DRAW);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STREAM_DRAW);
    let first = 0;
    let before: Draw | undefined;
    for (const draw of draws) {
      if (draw.kind !== before?.kind || draw.opacity !== before.opacity) {
        const style = this.#styles[draw.kind] ?? createStyle(gl, draw.kind);
        this.#styles[draw.kind] = style;
        // biome-ignore lint/correctness/useHookAtTopLevel: this is WebGL, not a React hook.
        gl.useProgram(style.program);
        gl.bindSampler(0, style.sampler);
        gl.uniform2f(style.size, width, height);
        gl.uniform1f(style.opacity, draw.opacity);
      }
      before = draw;
      this.#bind(draw);
      gl.drawElements(gl.TRIANGLES, draw.count, gl.UNSIGNED_INT, 4 * first);
      first += draw.count;
    }
    return !this.isLost;
  }

  /** Has the driver compile its pipeline now, while the first sprites are still on their way. */
  warmUp(): void {
    const draws: Draw[] = [{ picture: createBitmap(1, 1), kind: 'sprite', opacity: 1, count: 3 }];
    const vertices = Float32Array.of(0, 0, 0, 0, 1, 2, 0, 0, 0, 1, 0, 2, 0, 0, 1);
    this.paint({ width: 1, height: 1, background: null }, { vertices, indices: Uint32Array.of(0, 1, 2), draws });
    this.#gl.flush();
  }

  /** A page may hold only a few contexts. */
  dispose(): void {
    this.#gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  #bind({ picture, kind }: Draw): void {
    const gl = this.#gl;
    const known = this.#textures.get(picture);
    const texture = known ?? gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    if (known) return;
    this.#textures.set(picture, texture);
    const { width, height, data } = shrunkIfFlat(picture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
    if (kind === 'picture') gl.generateMipmap(gl.TEXTURE_2D);
  }
}
