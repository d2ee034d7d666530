/** Files by their paths in the project. Null is one that has gone. */
type Changes = [string, Blob|null][];

/** Emscripten's. */
declare function makeModule(settings: object): Promise<any>;

// The compiler's library lacks these.
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
  readAsText(blob: Blob): string;
}
declare const DecompressionStream: new (format: string) => ReadableWritablePair;
