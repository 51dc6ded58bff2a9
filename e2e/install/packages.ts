import { readFileSync } from 'node:fs'
import { inProject } from '../../scripts/paths.ts'

// The project's own versions are pinned by its lockfile, and are in npm's cache already.
function asInProject(...names: string[]): string[] {
  return names.map((name) => `${name}@${versionOf(name)}`)
}

function versionOf(name: string): string {
  const manifest = readFileSync(inProject('node_modules', name, 'package.json'), 'utf8')
  return (JSON.parse(manifest) as { version: string }).version
}

const BABEL_PRESETS = ['@babel/preset-react@7.29.17', '@babel/preset-typescript@7.29.17']

/** What the apps install beside the package, in exact versions. */
export const PACKAGES = {
  react18: ['react@18.3.1', 'react-dom@18.3.1', '@types/react@18.3.33', '@types/react-dom@18.3.7'],
  react19: asInProject('react', 'react-dom', '@types/react', '@types/react-dom'),
  vite: asInProject('vite', '@vitejs/plugin-react'),
  next: ['next@16.5.2', ...asInProject('typescript', '@types/node')],
  webpack: [
    'webpack@5.114.1',
    'webpack-cli@7.3.3',
    'webpack-dev-server@5.2.7',
    'babel-loader@10.1.1',
    ...asInProject('@babel/core'),
    ...BABEL_PRESETS,
  ],
  runners: [
    'jest@30.5.2',
    'jest-environment-jsdom@30.5.2',
    'ts-jest@29.4.15',
    // The oldest that docs/installing.md promises.
    'typescript@5.4.5',
    ...BABEL_PRESETS,
    'happy-dom@21.0.4',
    'abort-controller@3.0.0',
    `react-test-renderer@${versionOf('react')}`,
    ...asInProject('vitest', 'vite', '@playwright/test', '@types/node'),
  ],
}
