// A type for each kind of value that a check can name.
export declare const string: string;
export declare const number: number;
export declare const bigint: bigint;
export declare const boolean: boolean;
export declare const array: unknown[];
export declare const typedArray: Uint8Array;
export declare const date: Date;
export declare const set: Set<unknown>;
export declare const map: Map<unknown, unknown>;
export declare const record: Record<string, unknown>;
