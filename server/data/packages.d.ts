// The published types of these packages bring Node's globals into the browser's code, or lack what we use.

declare module "papaparse" {
  interface ParsedRow {
    data: string[];
    errors: { code: string }[];
    /** The offset at which the next row starts. */
    meta: { cursor: number };
  }
  const Papa: {
    parse(text: string, config: { delimiter: string; newline: string; step(row: ParsedRow): void }): void;
    unparse(rows: unknown[][], config: { escapeFormulae: RegExp; quotes(value: unknown): boolean }): string;
  };
  export default Papa;
}

/** This build has no code for Node, so its files are in memory wherever it runs. */
declare module "sql.js/dist/sql-wasm-browser.js" {
  export type SqlValue = bigint | number | string | Uint8Array | null;

  export interface Statement {
    step(): boolean;
    get(parameters: null, config: { useBigInt: true }): SqlValue[];
    run(values: SqlValue[]): void;
    getColumnNames(): string[];
    getSQL(): string;
  }

  export interface Database {
    filename: string;
    run(sql: string, values?: SqlValue[]): void;
    exec(sql: string): { values: SqlValue[][] }[];
    prepare(sql: string): Statement;
    iterateStatements(sql: string): IterableIterator<Statement>;
    getRowsModified(): number;
  }

  export interface Sqlite {
    Database: new (file?: Uint8Array) => Database;
  }

  export default function initialize(config: {
    wasmBinary: Uint8Array;
    useOldExtensionFunctions: boolean;
  }): Promise<Sqlite>;
}
