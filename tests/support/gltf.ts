import { validateBytes } from 'gltf-validator';

/** The errors and warnings of the Khronos validator. */
export async function gltfProblems(bytes: Uint8Array): Promise<string[]> {
  const { issues } = await validateBytes(bytes);
  return issues.messages
    .filter(({ severity }) => severity <= 1)
    .map(({ code, pointer, message }) => `${code} at ${pointer}: ${message}`);
}
