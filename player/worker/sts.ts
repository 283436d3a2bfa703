import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { serve } from './serve.ts';

serve((bytes) => ({ project: decodeSts(bytes), pictures: {} }));
