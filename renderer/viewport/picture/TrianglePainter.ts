import type { Size } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';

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

/** The parts of a warp that stay on the GPU while it moves. */
interface Geometry {
  layout: WebGLVertexArrayObject;
  buffers: [canvasPoints: WebGLBuffer, sourcePoints: WebGLBuffer, triangles: WebGLBuffer];
}

/** Draws warps with WebGL2, premultiplied throughout so that soft edges get no halo. */
export class TrianglePainter {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: WebGLProgram;
  readonly #uniforms: Record<'canvasSize' | 'opacity', WebGLUniformLocation | null>;
  /** By a warp's source points, which change whenever its triangles do. */
  readonly #geometries = new Map<Float32Array, Geometry>();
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
    this.#uniforms = {
      canvasSize: gl.getUniformLocation(this.#program, 'canvasSize'),
      opacity: gl.getUniformLocation(this.#program, 'opacity'),
    };
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  }

  /** The driver has taken the context away. */
  get lost(): boolean {
    return this.#gl.isContextLost();
  }

  /** Back to front. Only the warps of the latest call stay on the GPU. */
  paint({ width, height }: Size, warps: Warp[]): void {
    const gl = this.#gl;
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.uniform2f(this.#uniforms.canvasSize, width, height);
    for (const warp of warps) {
      this.#bind(warp.bitmap);
      const { layout, buffers } = this.#geometries.get(warp.sourcePoints) ?? this.#createGeometry(warp);
      gl.bindVertexArray(layout);
      gl.bindBuffer(gl.ARRAY_BUFFER, buffers[0]);
      gl.bufferSubData(gl.ARRAY_BUFFER, 0, warp.canvasPoints);
      gl.uniform1f(this.#uniforms.opacity, warp.opacity);
      gl.drawElements(gl.TRIANGLES, warp.triangles.length, gl.UNSIGNED_INT, 0);
    }
    const used = new Set(warps.flatMap((warp) => [warp.bitmap, warp.sourcePoints]));
    for (const [sourcePoints, { layout, buffers }] of this.#geometries) {
      if (used.has(sourcePoints)) continue;
      gl.deleteVertexArray(layout);
      for (const buffer of buffers) gl.deleteBuffer(buffer);
      this.#geometries.delete(sourcePoints);
    }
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

  #createGeometry({ sourcePoints, triangles }: Warp): Geometry {
    const gl = this.#gl;
    const geometry: Geometry = {
      layout: gl.createVertexArray(),
      buffers: [gl.createBuffer(), gl.createBuffer(), gl.createBuffer()],
    };
    gl.bindVertexArray(geometry.layout);
    [gl.DYNAMIC_DRAW, gl.STATIC_DRAW].forEach((usage, location) => {
      gl.bindBuffer(gl.ARRAY_BUFFER, geometry.buffers[location]);
      gl.bufferData(gl.ARRAY_BUFFER, sourcePoints, usage);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 2, gl.FLOAT, false, 0, 0);
    });
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, geometry.buffers[2]);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, triangles, gl.STATIC_DRAW);
    this.#geometries.set(sourcePoints, geometry);
    return geometry;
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
