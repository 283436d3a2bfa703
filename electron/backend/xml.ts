import { SaxesParser } from 'saxes';
import { InputError } from '../../shared/errors.ts';

export interface XmlElement {
  /** As written, with any prefix. */
  name: string;
  attributes: Record<string, string>;
  children: (XmlElement | string)[];
}

export const xmlLimits = {
  nesting: 256,
  elements: 250_000,
  /** What the entities of one document may expand to, all together. */
  entityCharacters: 2 ** 24,
} as const;

const DOCTYPE = /^<!DOCTYPE[^[>]*\[(.*?)\]\s*>/s;
/** Only an entity with its value in place. One that names a file or an address stays undefined. */
const ENTITY = /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g;

/** By the byte-order mark or the declaration. Without either, what is not UTF-8 is mostly from Windows. */
function decodeXml(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  if (/^(\xff\xfe|[^\0]\0)/.test(head)) return new TextDecoder('utf-16le').decode(bytes);
  if (/^(\xfe\xff|\0)/.test(head)) return new TextDecoder('utf-16be').decode(bytes);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  try {
    return new TextDecoder(declared, { fatal: true }).decode(bytes);
  } catch {
    // Any sound character beyond ASCII shows UTF-8 with a stray byte in it.
    const text = new TextDecoder().decode(bytes);
    return /[\u0080-\ufffc]/.test(text) ? text : new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Illustrator abbreviates namespaces and styles by entities. The declarations go, but not their lines. */
function expandEntities(text: string): string {
  const start = text.indexOf('<!DOCTYPE');
  const doctype = start < 0 ? null : DOCTYPE.exec(text.slice(start));
  if (!doctype) return text;
  const declared = new Map(
    [...doctype[1].matchAll(ENTITY)].map(([, name, double, single]) => [name, double ?? single]),
  );
  const expanded = new Map<string, string>();
  let characters = 0;
  const expand = (part: string, depth: number): string =>
    part.replace(/&([\w.:-]+);/g, (reference, name: string) => {
      const value = declared.get(name);
      if (value === undefined) return reference;
      if (depth > xmlLimits.nesting) throw new InputError(`its entity ${reference} is nested without end`);
      const quoted = value.includes('<') ? value : value.replaceAll('"', '&quot;').replaceAll("'", '&apos;');
      const result = expanded.get(name) ?? expand(quoted, depth + 1);
      expanded.set(name, result);
      characters += result.length;
      if (characters > xmlLimits.entityCharacters) {
        throw new InputError(`its entities expand to more than ${xmlLimits.entityCharacters} characters`);
      }
      return result;
    });
  const lines = doctype[0].replace(/[^\n]+/g, '');
  return text.slice(0, start) + lines + expand(text.slice(start + doctype[0].length), 0);
}

/** The root element. `what` names the document in a message. Nothing outside `bytes` is ever read. */
export function parseXml(bytes: Uint8Array, what: string): XmlElement {
  const top: XmlElement = { name: '', attributes: {}, children: [] };
  const open = [top];
  let count = 0;
  const parser = new SaxesParser();
  const add = (child: XmlElement | string): void => void open[open.length - 1].children.push(child);
  parser.on('text', add);
  parser.on('cdata', add);
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > xmlLimits.nesting) throw new InputError(`${what} is nested more than ${xmlLimits.nesting} deep`);
    if (++count > xmlLimits.elements) throw new InputError(`${what} has more than ${xmlLimits.elements} elements`);
    const element = { name, attributes, children: [] };
    add(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 80);
    throw new InputError(`${what} is damaged or cut short: ${cause}, at line ${parser.line}`);
  });
  parser.write(expandEntities(decodeXml(bytes)).trimStart()).close();
  return elementsOf(top)[0];
}

export function elementsOf({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => typeof child !== 'string');
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function formatXml({ name, attributes, children }: XmlElement): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(value)}"`);
  const content = children.map((child) => (typeof child === 'string' ? escaped(child) : formatXml(child)));
  return `<${name}${pairs.join('')}>${content.join('')}</${name}>`;
}
