import { create } from 'zustand';

interface Message {
  id: number;
  tone: 'note' | 'refusal' | 'warning' | 'error';
  text: string;
}

const NOTE_MILLISECONDS = 4000;
let nextId = 0;

export const useMessages = create<{ messages: Message[] }>(() => ({ messages: [] }));

/** Notes and refusals fade; warnings and errors stay until they are dismissed. */
export function tell(tone: Message['tone'], text: string): void {
  const id = nextId++;
  useMessages.setState(({ messages }) => ({
    messages: [...messages.filter((message) => message.text !== text), { id, tone, text }],
  }));
  if (tone === 'note' || tone === 'refusal') setTimeout(() => dismiss(id), NOTE_MILLISECONDS);
}

export function dismiss(id: number): void {
  useMessages.setState(({ messages }) => ({ messages: messages.filter((message) => message.id !== id) }));
}

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function tellError(error: unknown): void {
  tell('error', describeError(error));
}
