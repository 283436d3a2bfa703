appId: app.sinew.studio
productName: Sinew
directories:
  buildResources: resources/icons
  output: release
files:
  - dist/**
  - resources/**
  - package.json
# Worker threads and WebAssembly are loaded by path, which is only certain to work with real files.
asar: false
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
fileAssociations:
  - ext: sinew
    name: Sinew project
    mimeType: application/x-sinew
    role: Editor
  - ext: sts
    name: Synthesized Texture stream
    mimeType: application/x-sinew-sts
    role: Viewer
  - ext: mesh2
    name: 2D mesh stream
    mimeType: application/x-sinew-mesh2
    role: Viewer
  - ext: meshpack
    name: Mesh package
    mimeType: application/x-sinew-meshpack
    role: Viewer
linux:
  target: AppImage
  category: Graphics
mac:
  target: dmg
  category: public.app-category.graphics-design
win:
  target: nsis
nsis:
  # Windows registers file associations only for an installation for all users.
  perMachine: true
