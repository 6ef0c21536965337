import { basename } from 'node:path'
import { OWN_PACKAGE } from '../../server/own-package.js'

const LONGEST_NAME = 214

/** The `package.json` of a new app. `dotwire` is where npm is to get Dotwire from. */
export function manifestFor(root: string, dotwire: string): object {
  const { engines, peerDependencies: peers } = OWN_PACKAGE
  return {
    name: packageNameFor(basename(root)),
    private: true,
    type: 'module',
    engines,
    scripts: {
      dev: 'dotwire dev',
      check: 'dotwire check',
      test: 'node --test',
      build: 'dotwire build',
      start: 'dotwire start',
    },
    dependencies: {
      'class-validator': peers['class-validator'],
      dotwire,
      tsyringe: peers['tsyringe'],
    },
    // npm warns of each install script that is not listed. From git, Dotwire builds itself.
    allowScripts: {
      '@photostructure/sqlite': true,
      esbuild: true,
      ...(dotwire.startsWith('git+') && { [dotwire]: true }),
    },
  }
}

function packageNameFor(folder: string): string {
  const unaccented = folder.normalize('NFKD').replace(/\p{Mark}/gu, '')
  const words = unaccented.toLowerCase().match(/[a-z\d]+/g) ?? ['app']
  return words.join('-').slice(0, LONGEST_NAME)
}
