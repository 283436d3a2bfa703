/** A syntax element or a group of them. `bit` counts from the start of the file; entropy-coded ones may be fractional. */
export interface Field {
  name: string;
  bit: number;
  bits: number;
  value?: number | string;
  children?: Field[];
}

export interface Problem {
  severity: 'error' | 'warning';
  bit: number;
  message: string;
}

/** What a decoder has read. It stays whole when the decoder throws. */
export class FieldLog {
  readonly fields: Field[] = [];
  readonly problems: Problem[] = [];
  readonly #openGroups: Required<Omit<Field, 'value'>>[] = [];

  add(field: Field): void {
    (this.#openGroups.at(-1)?.children ?? this.fields).push(field);
    for (const group of this.#openGroups) group.bits = Math.max(group.bits, field.bit + field.bits - group.bit);
  }

  open(name: string, bit: number): void {
    const group = { name, bit, bits: 0, children: [] };
    this.add(group);
    this.#openGroups.push(group);
  }

  close(): void {
    this.#openGroups.pop();
  }
}
