import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import type { Metadata } from '../../document/document.ts';
import { readLastMore, readPositive, writeFlags } from './flags.ts';
import { readText, textBytes, type Warn } from './text.ts';

/* The 'H' block (4.3). */

const SHORT_TEXT = 16;
const LONG_TEXT = 256;

export interface Header {
  metadata: Metadata;
  /** Null if the stream does not say. */
  sceneCount: number | null;
}

export function writeHeaderBlock(writer: BitWriter, metadata: Metadata, sceneCount: number, warn: Warn): void {
  const hasSceneCount = sceneCount > 1 && sceneCount <= 0xff;
  const date = metadata.date === null ? null : Math.floor(metadata.date);
  const hasDate = date !== null && date >= 0 && date < 2 ** 32;
  if (date !== null && !hasDate) warn('The date was left out: the stream holds only the years 1970 to 2105.');
  const title = textBytes(metadata.title, SHORT_TEXT, 'the title', warn);
  const copyright = textBytes(metadata.copyright, SHORT_TEXT, 'the copyright', warn);
  const artist = textBytes(metadata.artist, SHORT_TEXT, 'the artist', warn);
  const description = textBytes(metadata.description, LONG_TEXT, 'the description', warn);
  const has = (text: Uint8Array): boolean => text.length > 1;

  writeFlags(writer, hasSceneCount, ...[title, artist, description, copyright].map(has));
  writeFlags(writer, hasDate, metadata.protected, false);
  if (hasSceneCount) writer.unsigned(sceneCount, 8);
  if (hasDate) writer.unsigned(date, 32);
  for (const text of [title, copyright, artist, description]) if (has(text)) writer.bytes(text);
}

export function readHeaderBlock(reader: BitReader): Header {
  const hasSceneCount = reader.flag('bHasNumOfScenes');
  const hasTitle = reader.flag('bHasTitle');
  const hasArtist = reader.flag('bHasArtist');
  const hasDescription = reader.flag('bHasDescription');
  const hasCopyright = reader.flag('bHasCopyright');
  const hasDate = reader.flag('bHasDate');
  const isProtected = reader.flag('bIsProtected');
  if (reader.flag('bMore')) {
    reader.unsigned('spare14', 7);
    readLastMore(reader, 'bMore1');
  }
  const sceneCount = hasSceneCount ? readPositive(reader, 'numOfScenes', 8) : null;
  const date = hasDate ? reader.unsigned('date', 32) : null;
  const title = hasTitle ? readText(reader, 'title', SHORT_TEXT) : '';
  const copyright = hasCopyright ? readText(reader, 'copyright', SHORT_TEXT) : '';
  const artist = hasArtist ? readText(reader, 'artist', SHORT_TEXT) : '';
  const description = hasDescription ? readText(reader, 'description', LONG_TEXT) : '';
  return { metadata: { title, artist, copyright, description, date, protected: isProtected }, sceneCount };
}
