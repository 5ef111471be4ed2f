appId: dev.logloom.app
productName: Logloom
icon: main/icon.png
directories:
  # The default, dist, is where the compiled code is.
  output: release
files:
  - dist/**
  - main/window-icon.png
  - '!dist/.built'
  - '!dist/.compiled'
  # SQLite's C source: the package ships compiled binaries too.
  - '!node_modules/better-sqlite3/{deps,src}/**'
  # Its binaries for other systems than the one that does the packing.
  - '!node_modules/better-sqlite3/prebuilds/!(${platform}-*)'
# The app is in English only.
electronLanguages: [en, en-US]
# SQL's process is an ES module, and those are not known to load from an archive outside the main process.
asar: false
# better-sqlite3 13 uses Node-API, so its binaries suit Electron as they are.
npmRebuild: false
# No electronFuses: the engine and SQL run in forked processes, which need the runAsNode fuse left on.
publish: null
extraMetadata:
  # A deb must name a homepage and a maintainer's address. The project has neither, so both are reserved examples.
  homepage: https://logloom.example
fileAssociations:
  - ext: log
    name: Log file
    description: Log file
    mimeType: text/x-log
    role: Viewer
    rank: Alternate
linux:
  target: [AppImage, deb]
  category: Development
  maintainer: The Logloom authors <authors@logloom.example>
  synopsis: Log viewer for Python services
  # A deb puts this on PATH, where `logloom` is the command from npm.
  executableName: logloom-desktop
  syncDesktopName: true
win:
  target: nsis
nsis:
  # File associations need it.
  perMachine: true
  oneClick: false
mac:
  target: dmg
  category: public.app-category.developer-tools
  # Apple silicon runs nothing unsigned. An ad-hoc signature needs no certificate, and rules out the hardened runtime.
  identity: '-'
  hardenedRuntime: false
