import tsconfig from '../../tsconfig.json' with { type: 'json' }

/** A public entry of the package. */
export interface Entry {
  name: string
  /** Its source file, relative to the project. */
  source: string
  /** Its built file, relative to `dist/lib` and without an extension. */
  output: string
}

/** The public entries, as `paths` in `tsconfig.json` lists them. */
export const entries: Entry[] = Object.entries(tsconfig.compilerOptions.paths).flatMap(([name, sources]) =>
  sources.map((source) => ({ name, source, output: source.replace(/^\.\/|\.tsx?$/g, '') })),
)
