import type { Id } from '../../document/document.ts';

/** The stream has no ids. Those that we give tell where a thing stands, so that decoding twice gives equal projects. */
export function decodedId(
  owner: Id,
  kind: 'scene' | 'actor' | 'layer' | 'point' | 'polybone' | 'bone',
  index: number,
): Id {
  return `${owner}-${kind}${index}`;
}
