import { useEffect, useState } from 'react';
import { describeError } from '../state/messages.ts';

/** Both are null while the question is open. */
interface Answer<Value> {
  value: Value | null;
  error: string | null;
}

/** The answer to the latest question, which must keep its identity between renders. Its signal aborts once it is no longer wanted. */
export function useAnswer<Value>(question: (signal: AbortSignal) => Promise<Value>): Answer<Value> {
  const [answered, setAnswered] = useState<{ question: unknown; answer: Answer<Value> } | null>(null);
  useEffect(() => {
    const asking = new AbortController();
    const settle = (answer: Answer<Value>): void => {
      if (!asking.signal.aborted) setAnswered({ question, answer });
    };
    question(asking.signal).then(
      (value) => settle({ value, error: null }),
      (error: unknown) => settle({ value: null, error: describeError(error) }),
    );
    return () => asking.abort();
  }, [question]);
  return answered?.question === question ? answered.answer : { value: null, error: null };
}
