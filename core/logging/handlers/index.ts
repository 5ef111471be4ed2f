// Python's `logging.handlers`, with the three handlers that `logging` itself has.
export { BaseRotatingHandler, type RotationOptions } from './base-rotating.ts';
export { FileHandler, type FileOptions } from './file.ts';
export { gzipNamer, gzipRotator } from './gzip.ts';
export { MemoryHandler, type MemoryOptions } from './memory.ts';
export { NullHandler } from './null.ts';
export { RotatingFileHandler, type RotatingOptions } from './rotating-file.ts';
export { StreamHandler, type StreamOptions } from './stream.ts';
export { TimedRotatingFileHandler, type TimedOptions } from './timed-rotating-file.ts';
export { WatchedFileHandler } from './watched-file.ts';
