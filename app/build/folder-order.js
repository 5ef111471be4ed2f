// The order of the folders. A file may import from its own folder, and from those above it in this list.

/** A `*` stands for each feature's own folder. Features do not import each other. */
export const FOLDER_ORDER = `
  core
  core/logging/text
  core/logging/base
  core/logging/handlers/network
  core/logging/handlers
  core/logging/bridges
  core/logging/config/python
  core/logging/config
  core/logging

  core/formats
  core/formats/times
  core/formats/tracebacks
  core/formats/text
  core/formats/structured
  core/formats/parsers
  core/formats/presets
  core/formats/boundaries
  core/formats/inference
  core/formats/detection
  core/formats/envelopes
  core/formats/records

  core/sources
  core/sources/encoding
  core/sources/packed/codecs
  core/sources/packed
  core/sources/discovery
  core/sources/packed/archives
  core/sources/families
  core/sources/following
  core/sources/pickle

  core/kernel/assembly
  core/kernel
  core/store
  core/query/language
  core/repeats
  core/analysis/exceptions
  core/query/run
  core/analysis/fields
  core/analysis/noise
  core/analysis/patterns
  core/analysis/rotation
  core/python/syntax
  core/python
  core/python/library
  core/lab
  core/lab/export
  core/lab/live
  core/lab/reader/model
  core/lab/reader/frameworks
  core/lab/reader
  core/lab/code
  core/formats/config
  core/redaction

  app/protocol
  app
  app/build
  app/launcher
  app/state
  app/workers
  app/indexing/cache
  app/indexing/detection
  app/indexing
  app/sources
  app/sources/instrument
  app/sources/streams
  app/sources/demo/shop
  app/sources/demo
  app/workspace/notices
  app/workspace
  app/records
  app/search
  app/terminal
  app/feature-api
  app/features/*
  app/features
  app/worker-thread
  app/server
  app/cli

  main

  renderer/theme
  renderer/text
  renderer/engine
  renderer/controls
  renderer/controls/editor
  renderer/navigation
  renderer/query
  renderer/charts
  renderer/analysis
  renderer/record-text
  renderer/saved-items
  renderer/open
  renderer/features/records/columns
  renderer/features/records/find
  renderer/features/records/table
  renderer/features/records/sidebar
  renderer/features/records/detail
  renderer/features/lab/lessons
  renderer/features/lab/state
  renderer/features/lab/wording
  renderer/features/lab/code
  renderer/features/lab/editors
  renderer/features/lab/diagram
  renderer/features/lab/panels
  renderer/features/lab/transfer
  renderer/features/lab/live
  renderer/features/*
  renderer/features
  renderer/frame
  renderer
`
  .trim()
  .split(/\s+/);

const FEATURE = /^(?:app|renderer)\/features\/([\w-]+)/;

/** @param {string} folder */
function placeOf(folder) {
  const place = FOLDER_ORDER.indexOf(folder);
  return place >= 0 ? place : FOLDER_ORDER.indexOf(folder.replace(/[\w-]+$/, '*'));
}

/**
 * Why a file in one folder may not import from another, or undefined if it may.
 * @param {string} from
 * @param {string} to
 */
export function objectionTo(from, to) {
  const unlisted = [from, to].find((folder) => placeOf(folder) < 0);
  if (unlisted !== undefined) return `${unlisted} has no place in app/build/folder-order.js`;
  const [own, other] = [from, to].map((folder) => FEATURE.exec(folder)?.[1]);
  if (own && other && own !== other) return 'features do not import each other';
  return placeOf(to) > placeOf(from) ? `${to} comes after ${from} in app/build/folder-order.js` : undefined;
}
