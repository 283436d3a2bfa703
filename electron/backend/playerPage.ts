import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Encoded } from '../../shared/codecs/encoded.ts';
import { isMeshpack } from '../../shared/codecs/meshpack/decode.ts';
import type { Project } from '../../shared/document/document.ts';
import { locate } from './locations.ts';

const PLAYER = 'sinew-player.js';
const MESH_SUPPORT = 'sinew-player-meshpack.js';
const NOTICES = 'NOTICES.md';

/** The page can fetch nothing but what it holds. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; worker-src blob:; connect-src data:";

const STYLE = `
  :root { color-scheme: light dark; font: 14px system-ui, sans-serif; }
  body { margin: 0; }
  main { display: grid; place-items: center; height: 100dvh; }
  sinew-player { max-width: 100vw; max-height: 100dvh; }
  button { position: fixed; right: 16px; bottom: 16px; min-width: 72px; padding: 6px 12px; font: inherit; }`;

const CONTROLS = `
  const player = document.querySelector('sinew-player');
  const button = document.querySelector('button');
  const label = () => {
    button.hidden = player.frameCount < 2;
    button.textContent = player.paused ? 'Play' : 'Pause';
  };
  for (const type of ['load', 'play', 'pause']) player.addEventListener(type, label);
  button.addEventListener('click', () => (player.paused ? player.play() : player.pause()));
  label();`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function dataUrl(type: string, bytes: Uint8Array): string {
  return `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;
}

/** Within a script, these two would end it or change where it ends. The player has them only in its worker's text. */
function inlined(script: string): string {
  return script.replace(/<(?=\/script|!--)/gi, '\\x3c');
}

/** One page that holds the stream and the player, and so plays from a disk without a network. */
export async function playerPage({ metadata, scenes }: Project, stream: Encoded): Promise<Encoded> {
  const read = (name: string): Promise<Buffer> => readFile(join(locate().player, name));
  const imports = isMeshpack(stream.bytes) && {
    [`./${MESH_SUPPORT}`]: dataUrl('text/javascript', await read(MESH_SUPPORT)),
  };
  const title = escaped(metadata.title || scenes[0].name || 'Animation');
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}</title>
<style>${STYLE}
</style>
<main>
  <sinew-player alt="${escaped(metadata.description) || title}" src="${dataUrl('application/octet-stream', stream.bytes)}"></sinew-player>
  <button type="button" hidden></button>
</main>
${imports ? `<script type="importmap">${JSON.stringify({ imports })}</script>` : ''}
<script type="module">${inlined(String(await read(PLAYER)))}</script>
<script type="module">${CONTROLS}
</script>
<!--
${String(await read(NOTICES)).replace(/-(?=-)/g, '- ')}-->
</html>
`;
  return { bytes: new TextEncoder().encode(page), warnings: stream.warnings };
}
