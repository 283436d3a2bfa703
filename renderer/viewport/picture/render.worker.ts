import { painting } from '../../../player/worker/painting.ts';
import { serve } from '../../../player/workers.ts';
import { paintMesh } from '../../../shared/render/paintMesh.ts';
import { moveMesh } from '../../../shared/runtime/nodeMotion.ts';

serve(painting(moveMesh, paintMesh));
