appId: app.sinew.studio
productName: Sinew
copyright: Copyright © 2026 The Sinew contributors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  buildResources: resources/icons
  output: release
# electron-builder makes each system's own kind of icon from this one, and shows it on the files below too.
icon: resources/icons/icon.png
files:
  - dist/**
  - "!dist/types"
  - resources/**
  - "!resources/samples/source"
  - LICENSE
# Worker threads and WebAssembly are loaded by path, which is only certain to work with real files. They share their
# scripts and libraries with the main process, so an archive would be left with little but the page.
asar: false
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # Changing a fuse breaks Electron's signature, and Apple silicon starts nothing without one.
  resetAdHocDarwinSignature: true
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
  - ext: mesh3
    name: 3D mesh sequence
    mimeType: application/x-sinew-mesh3
    role: Viewer
linux:
  target: AppImage
  category: Graphics
  syncDesktopName: true
mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.graphics-design
win:
  target: nsis
nsis:
  # Windows registers file associations only for an installation for all users.
  perMachine: true
