import { expect, test } from 'vitest';
import { safeFileName } from './fileName.ts';

test.each([
  ['Fox 2.1 (é 絵)', 'Fox 2.1 (é 絵)'],
  ['../../etc/passwd', '_.._etc_passwd'],
  ['C:\\art\\fox', 'C__art_fox'],
  ['..', 'Untitled'],
  ['', 'Untitled'],
  ['.hidden. ', 'hidden'],
  ['--force', 'force'],
  ['what? "this" <or> *|', 'what_ _this_ _or_ __'],
  ['line\nbreak\0\u202egnp', 'line_break__gnp'],
  ['CON', '_CON'],
  ['nul.old', '_nul.old'],
  ['-Lpt1 ', '_Lpt1'],
  ['Console', 'Console'],
  ['🦊'.repeat(99), '🦊'.repeat(50)],
])('%j is saved as %j', (title, name) => expect(safeFileName(title)).toBe(name));
