import { useEffect, useState } from 'react';
import { describeError } from '../state/messages.ts';

/** Both are null while the question is open. */
interface Answer<Value> {
  value: Value | null;
  error: string | null;
}

/** The answer to the latest question, which must keep its identity between renders. */
export function useAnswer<Value>(question: () => Promise<Value>): Answer<Value> {
  const [answered, setAnswered] = useState<{ question: unknown; answer: Answer<Value> } | null>(null);
  useEffect(() => {
    let wanted = true;
    const settle = (answer: Answer<Value>): void => {
      if (wanted) setAnswered({ question, answer });
    };
    question().then(
      (value) => settle({ value, error: null }),
      (error: unknown) => settle({ value: null, error: describeError(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [question]);
  return answered?.question === question ? answered.answer : { value: null, error: null };
}
