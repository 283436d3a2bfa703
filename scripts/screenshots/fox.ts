import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { smallAnimation } from './animation.ts';
import { readSample, writeImage } from './session.ts';

/** The Fox sample, as a decoder draws it from its stream. */
export async function drawFox(): Promise<void> {
  const { bytes } = encodeSts((await readSample('Fox')).project);
  await writeImage('fox.webp', await smallAnimation(decodeSts(bytes).scenes[0], 240));
}
