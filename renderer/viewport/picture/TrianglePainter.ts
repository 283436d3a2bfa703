import type { Size } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/raster/bitmap.ts';

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 source;
uniform vec2 canvasSize;
uniform sampler2D picture;
out vec2 texel;
void main() {
  texel = source / vec2(textureSize(picture, 0));
  gl_Position = vec4((position / canvasSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform sampler2D picture;
uniform float opacity;
in vec2 texel;
out vec4 color;
void main() {
  color = texture(picture, texel) * opacity;
}`;

/** A bitmap warped by triangles. Points are x, y pairs in pixels of the bitmap and of the canvas. */
export interface Warp {
  bitmap: Bitmap;
  sourcePoints: Float32Array;
  canvasPoints: Float32Array;
  triangles: Uint32Array;
  opacity: number;
}

/** Draws warps with WebGL2, premultiplied throughout so that soft edges get no halo. */
export class TrianglePainter {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: WebGLProgram;
  readonly #pointBuffers: WebGLBuffer[];
  readonly #textures = new Map<Bitmap, WebGLTexture>();

  /** Null where there is no WebGL2. */
  static create(canvas: HTMLCanvasElement): TrianglePainter | null {
    const gl = canvas.getContext('webgl2', { antialias: false, depth: false });
    return gl && new TrianglePainter(gl);
  }

  private constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#program = gl.createProgram();
    this.#attach(gl.VERTEX_SHADER, VERTEX_SHADER);
    this.#attach(gl.FRAGMENT_SHADER, FRAGMENT_SHADER);
    gl.linkProgram(this.#program);
    // biome-ignore lint/correctness/useHookAtTopLevel: this is WebGL, not a React hook.
    gl.useProgram(this.#program);
    this.#pointBuffers = [0, 1].map((location) => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 2, gl.FLOAT, false, 0, 0);
      return buffer;
    });
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  }

  /** The driver has taken the context away. */
  get lost(): boolean {
    return this.#gl.isContextLost();
  }

  /** Back to front. Only the bitmaps of the latest call stay on the GPU. */
  paint({ width, height }: Size, warps: Warp[]): void {
    const gl = this.#gl;
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.uniform2f(gl.getUniformLocation(this.#program, 'canvasSize'), width, height);
    const opacity = gl.getUniformLocation(this.#program, 'opacity');
    for (const warp of warps) {
      this.#bind(warp.bitmap);
      [warp.canvasPoints, warp.sourcePoints].forEach((points, location) => {
        gl.bindBuffer(gl.ARRAY_BUFFER, this.#pointBuffers[location]);
        gl.bufferData(gl.ARRAY_BUFFER, points, gl.STREAM_DRAW);
      });
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, warp.triangles, gl.STREAM_DRAW);
      gl.uniform1f(opacity, warp.opacity);
      gl.drawElements(gl.TRIANGLES, warp.triangles.length, gl.UNSIGNED_INT, 0);
    }
    const used = new Set(warps.map((warp) => warp.bitmap));
    for (const [bitmap, texture] of this.#textures) {
      if (used.has(bitmap)) continue;
      gl.deleteTexture(texture);
      this.#textures.delete(bitmap);
    }
  }

  /** A page may hold only a few contexts. */
  dispose(): void {
    this.#gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  #attach(type: number, source: string): void {
    const shader = this.#gl.createShader(type);
    if (!shader) return;
    this.#gl.shaderSource(shader, source);
    this.#gl.compileShader(shader);
    this.#gl.attachShader(this.#program, shader);
  }

  #bind(bitmap: Bitmap): void {
    const gl = this.#gl;
    const known = this.#textures.get(bitmap);
    const texture = known ?? gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    if (known) return;
    this.#textures.set(bitmap, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, bitmap.width, bitmap.height, 0, gl.RGBA, gl.UNSIGNED_BYTE, bitmap.data);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  }
}
