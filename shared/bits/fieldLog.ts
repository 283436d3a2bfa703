/** An entry of a decoded layer's `lines`, `patches` or `areaPoints`. */
export interface PrimitiveRef {
  layer: number;
  kind: 'line' | 'patch' | 'areaPoint';
  index: number;
}

/** A syntax element or a group of them. `bit` counts from the start of the file; entropy-coded ones may be fractional. */
export interface Field {
  name: string;
  bit: number;
  bits: number;
  value?: number | string;
  children?: Field[];
  /** What a token of a texture block describes. It is final only once the whole block has been read. */
  primitive?: PrimitiveRef;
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
  readonly #openGroups: (Field & { children: Field[] })[] = [];
  /** What the tokens now being read describe. */
  subject: PrimitiveRef | undefined;

  about(primitive: PrimitiveRef | undefined): void {
    this.subject = primitive;
  }

  add(field: Field): void {
    (this.#openGroups.at(-1)?.children ?? this.fields).push(field);
    this.#reach(field.bit + field.bits);
  }

  /** Returns the group's children, to which a sub-stream adds its tokens long after it has been closed. */
  open(name: string, bit: number): Field[] {
    const group = { name, bit, bits: 0, children: [] };
    this.add(group);
    this.#openGroups.push(group);
    return group.children;
  }

  /** `end` is the bit up to which the group reaches, if that is beyond its children so far. */
  close(end = 0): void {
    this.#reach(end);
    this.#openGroups.pop();
  }

  #reach(end: number): void {
    for (const group of this.#openGroups) group.bits = Math.max(group.bits, end - group.bit);
  }
}
