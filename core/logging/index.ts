// `logloom/logging`: Python's logging module, in TypeScript.
export { LoggerAdapter, type AdapterOptions } from './base/adapter.ts';
export type { BridgeOptions } from './bridges/bridge.ts';
export { captureConsole } from './bridges/console.ts';
export { captureHttp } from './bridges/http.ts';
export { captureWarnings } from './bridges/warnings.ts';
export type { CallOptions } from './base/call-options.ts';
export { basicConfig, type BasicOptions } from './config/basic-config.ts';
export { ConfigError } from './config/config-error.ts';
export { dictConfig, type ConfigOptions } from './config/dict-config.ts';
export { fileConfig, type FileConfigOptions } from './config/file-config.ts';
export { register } from './config/registry.ts';
export { settings, type TextStream } from './base/own-errors.ts';
export { Filter, type FilterFunction, type FilterLike } from './base/filter.ts';
export { BASIC_FORMAT, FormatStringError, type FormatStyle } from './text/format-string.ts';
export { Formatter, type FormatterOptions } from './base/formatter.ts';
export { getHandlerByName, getHandlerNames, Handler, type HandlerOptions } from './base/handler.ts';
export * from './handlers/index.ts';
export * as handlers from './handlers/index.ts';
export { JsonFormatter } from './base/json-formatter.ts';
export {
  addLevelName,
  CRITICAL,
  DEBUG,
  ERROR,
  FATAL,
  getLevelName,
  getLevelNamesMapping,
  INFO,
  NOTSET,
  WARN,
  WARNING,
  type LevelLike,
} from './base/levels.ts';
export { Logger } from './base/logger.ts';
export { lastResort, Manager, manager } from './base/manager.ts';
export { LogRecord, makeLogRecord } from './base/record.ts';
export {
  critical,
  debug,
  disable,
  error,
  exception,
  getLogger,
  info,
  log,
  root,
  warn,
  warning,
} from './root.ts';
export { shutdown } from './base/shutdown.ts';
export type { Signature } from './base/signature.ts';
