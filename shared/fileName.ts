/** Windows takes these for devices, whatever extension follows. */
const RESERVED = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³])\s*(\.|$)/i;
/** In UTF-8. Disks take 255, and an extension or a frame's number must still fit. */
const MAX_BYTES = 200;

function shortened(text: string): string {
  let room = MAX_BYTES;
  return Array.from(text)
    .filter((character) => {
      room -= new TextEncoder().encode(character).length;
      return room >= 0;
    })
    .join('');
}

/** A title as the name of a file on any system: it names no folder or device, is not hidden, and is no option. */
export function safeFileName(title: string): string {
  const plain = title.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}<>:"/\\|?*]/gu, '_').replace(/^[\s.-]+/, '');
  const name = shortened(plain).replace(/[\s.]+$/, '');
  return RESERVED.test(name) ? `_${name}` : name || 'Untitled';
}
