import { spawnSync } from 'node:child_process';
import type { Bitmap } from '../shared/image/bitmap.ts';
import { psnr } from '../shared/image/psnr.ts';

interface VideoCodec {
  encoder: string;
  /** Bare streams with one key frame, so that video pays for no container and no seeking. */
  flags: string;
  format: string;
  highestCrf: number;
  chroma: '420' | '444';
}

const x264 = { encoder: 'libx264', flags: '-preset slow -tune psnr', format: 'h264', highestCrf: 51 };
const svtAv1 = { encoder: 'libsvtav1', flags: '-preset 6', format: 'obu', highestCrf: 63 };
/** SVT-AV1 has no 4:4:4. */
const aomAv1 = { ...svtAv1, encoder: 'libaom-av1', flags: '-cpu-used 6 -b:v 0' };
/** In dB. Nearer than this to the loss of 4:2:0 itself, video would spend its bytes in vain. */
const CHROMA_HEADROOM = 3;
/** Over so few settings the logarithm of the size is all but linear in PSNR, and each further try is slow. */
const CRF_BRACKET = 8;

/** The default conversions to and from 4:2:0 are rough, and would count against video. */
const EXACT_COLOR = '-sws_flags lanczos+accurate_rnd+full_chroma_int+full_chroma_inp';

function ffmpeg(flags: string, input?: Uint8Array): Buffer {
  const { stdout, stderr, status, error } = spawnSync('ffmpeg', `-v error ${flags}`.split(' '), {
    input,
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw error ?? new Error(`ffmpeg failed: ${stderr}`);
  return stdout;
}

export function canEncode({ encoder }: { encoder: string }): boolean {
  return spawnSync('ffmpeg', ['-v', 'error', '-encoders']).stdout?.includes(encoder) ?? false;
}

/** Frames one above the other, so that PSNR is that of the whole video's mean squared error. */
export interface FilmStrip extends Bitmap {
  frameHeight: number;
  frameRate: number;
}

interface Trial {
  bytes: number;
  psnr: number;
}

const RAW = '-f rawvideo -pix_fmt rgba';

/** Writes the video with the given flags and reads it back. */
function roundTrip(strip: FilmStrip, flags: string, format: string): Trial {
  const input = `${RAW} -s ${strip.width}x${strip.frameHeight} -framerate ${strip.frameRate} -i -`;
  const stream = ffmpeg(`${input} ${EXACT_COLOR} ${flags} -f ${format} -`, strip.data);
  const data = ffmpeg(`-f ${format} -i - ${EXACT_COLOR} -fps_mode passthrough ${RAW} -`, stream);
  if (data.length !== strip.data.length) throw new Error(`ffmpeg ${flags} did not give back every frame`);
  return { bytes: stream.length, psnr: psnr(strip, { ...strip, data }) };
}

function encodeAt(strip: FilmStrip, { encoder, flags, format, chroma }: VideoCodec, crf: number): Trial {
  return roundTrip(strip, `-c:v ${encoder} ${flags} -g 1000 -crf ${crf} -pix_fmt yuv${chroma}p`, format);
}

/** x264 and AV1, in the chroma format that suits the PSNR they must reach. */
export function rivalsFor(strip: FilmStrip, target: number): VideoCodec[] {
  const needsFullChroma =
    canEncode(x264) && roundTrip(strip, '-pix_fmt yuv420p', 'yuv4mpegpipe').psnr < target + CHROMA_HEADROOM;
  const chroma = needsFullChroma ? '444' : '420';
  return [x264, needsFullChroma ? aomAv1 : svtAv1].map((codec) => ({ ...codec, chroma }));
}

/**
 * The size at which a codec reaches `target` dB, between the two quality settings that enclose it. Where none do, it
 * is the size at the nearest setting, and `psnr` tells what that reaches.
 */
export function sizeAtPsnr(strip: FilmStrip, codec: VideoCodec, target: number): Trial {
  let better: Trial | undefined;
  let worse: Trial | undefined;
  for (let low = 0, high = codec.highestCrf + 1; high - low > (better && worse ? CRF_BRACKET : 1); ) {
    const crf = Math.ceil((low + high) / 2);
    const result = encodeAt(strip, codec, crf);
    if (result.psnr >= target) [low, better] = [crf, result];
    else [high, worse] = [crf, result];
  }
  if (!better || !worse) return better ?? worse ?? encodeAt(strip, codec, codec.highestCrf);
  const share = (target - worse.psnr) / (better.psnr - worse.psnr);
  return { bytes: Math.round(worse.bytes * (better.bytes / worse.bytes) ** share), psnr: target };
}
