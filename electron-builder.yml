appId: dev.logloom.app
productName: Logloom
directories:
  # The default, dist, is where the compiled code is.
  output: release
files:
  - dist/**
  - '!dist/.built'
  # SQLite's C source: the package ships compiled binaries too.
  - '!node_modules/better-sqlite3/{deps,src}/**'
# The engine's workers are ES modules, which are not known to load from an archive in a utilityProcess.
asar: false
# better-sqlite3 13 uses Node-API, so its binaries suit Electron as they are.
npmRebuild: false
publish: null
linux:
  target: AppImage
  category: Development
win:
  target: nsis
mac:
  target: dmg
  category: public.app-category.developer-tools
