import type { Pictures } from '../project/document.ts';
import type { Inspection } from './inspection.ts';

/**
 * An inspection on its way to the page. A long stream decodes to a project of very many small objects, which cross
 * a thread and a socket several times faster as JSON than one by one.
 */
export interface Parcel extends Omit<Inspection, 'decoded'> {
  decoded: { json: Uint8Array; pictures: Pictures } | null;
}

export function wrapParcel({ decoded, ...rest }: Inspection): Parcel {
  return {
    ...rest,
    decoded: decoded && { json: new TextEncoder().encode(JSON.stringify(decoded.project)), pictures: decoded.pictures },
  };
}

export function openParcel({ decoded, ...rest }: Parcel): Inspection {
  return {
    ...rest,
    decoded: decoded && { project: JSON.parse(new TextDecoder().decode(decoded.json)), pictures: decoded.pictures },
  };
}
