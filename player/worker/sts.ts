import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { serve } from '../workers.ts';
import { painting } from './painting.ts';

serve({ ...painting(null, null), decode: (bytes: Uint8Array) => ({ project: decodeSts(bytes), pictures: {} }) });
