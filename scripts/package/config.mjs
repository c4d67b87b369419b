import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { Arch } from 'electron-builder';
import { root } from '../lib/run.mjs';

/**
 * electron-builder's configuration. `fallback` is the fallback runtime's files, for a test build.
 * Signing is electron-builder's own, from the environment: see docs/releasing.md.
 */
export function builderConfig({ appFolder, outputFolder, electronVersion, fallback }) {
  return {
    appId: 'app.tailmark.desktop',
    productName: 'Tailmark',
    copyright: 'The Tailmark project',
    directories: { app: appFolder, output: outputFolder },
    icon: join(root, 'resources/icon.png'),
    artifactName: 'Tailmark-${version}-${os}-${arch}.${ext}',
    electronVersion,
    electronDist: fallback?.dist,
    publish: null,
    npmRebuild: false,
    files: ['**/*', '!node_modules'],
    // Of better-sqlite3's eight binaries, only the target's is shipped.
    afterPack({ appOutDir, packager, electronPlatformName, arch }) {
      const prebuilt = join(
        root,
        'node_modules/better-sqlite3/prebuilds',
        `${electronPlatformName}-${Arch[arch]}.node`,
      );
      copyFileSync(
        fallback?.sqlite ?? prebuilt,
        join(packager.getResourcesDir(appOutDir), 'better_sqlite3.node'),
      );
    },
    // Cookie encryption stays off: there are no cookies, and it would ask for the user's keychain.
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      enableEmbeddedAsarIntegrityValidation: true,
      onlyLoadAppFromAsar: true,
      grantFileProtocolExtraPrivileges: false,
      resetAdHocDarwinSignature: true,
    },
    win: { target: ['nsis', 'zip'] },
    nsis: {
      oneClick: true,
      perMachine: false,
      packElevateHelper: false,
      artifactName: 'Tailmark-${version}-setup.${ext}',
    },
    mac: {
      target: [{ target: 'dmg', arch: ['arm64', 'x64'] }],
      category: 'public.app-category.finance',
      hardenedRuntime: true,
    },
    // The .deb and the tar.gz are made from this folder: see linux.mjs.
    linux: { target: ['dir'], executableName: 'tailmark-desktop', category: 'Office' },
  };
}
