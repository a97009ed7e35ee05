appId: org.slfrank.studio
productName: SLfRank Studio
artifactName: slfrank-studio-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
directories:
  buildResources: resources
  output: dist
publish: null

# better-sqlite3 13 ships Node-API binaries, which Electron loads as they are.
npmRebuild: false

# Every other dependency is bundled into out/.
files:
  - out/main
  - out/renderer
  - LICENSE
  - '!node_modules/**/*'
  - node_modules/better-sqlite3/{package.json,LICENSE}
  - node_modules/better-sqlite3/{lib,prebuilds}/**/*

# Worker threads and native code load from real files. The WASM kernels are embedded in the workers' code.
asarUnpack:
  - out/main/**/*
  - node_modules/better-sqlite3/**/*

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks the signature, without which Apple silicon refuses to start the app.
  resetAdHocDarwinSignature: true

win:
  target: nsis
nsis:
  oneClick: false
mac:
  target: dmg
  category: public.app-category.medical
# The static runtime, which unlike the default one needs no libfuse2.
toolsets:
  appimage: 1.0.3
linux:
  target: AppImage
  executableName: slfrank-studio
  category: Science
