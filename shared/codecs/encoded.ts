export interface Encoded {
  bytes: Uint8Array;
  /** What the format cannot hold. */
  warnings: string[];
}
