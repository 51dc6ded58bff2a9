import type { FailureFacts, Recipe } from '../../../../bridge/protocol/stress-messages.ts'
import { parseLiteral } from '../../../../bridge/values/parse-literal.ts'
import { isBareKey } from '../../../../bridge/values/preview.ts'
import { printLiteral } from '../../../../bridge/values/print-literal.ts'
import { revive } from '../../../../bridge/values/revive.ts'
import type { Value } from '../../../../bridge/values/value.ts'

/** A test file, or the reason that there can be none. */
export type WrittenTest =
  | { readonly runner: 'Playwright' | 'Vitest'; readonly source: string; readonly disabledReason?: never }
  | { readonly runner?: never; readonly source?: never; readonly disabledReason: string }

/** A test that makes a failure's steps, and fails for as long as they break the app. */
export function writeTest({ invariant, steps, length, recipe }: FailureFacts): WrittenTest {
  if (!recipe || steps.length < length)
    return { disabledReason: 'the failure has too many steps to write out' }
  const lines: string[] = []
  for (const [index, { action, payload, overlaps, faultSeed }] of steps.entries()) {
    const literal = literalOf(payload)
    if (literal === undefined)
      return { disabledReason: `the payload of step ${index + 1} cannot be written as a literal` }
    const extras =
      (overlaps ? ', overlaps: true' : '') + (faultSeed === undefined ? '' : `, faultSeed: ${faultSeed}`)
    lines.push(`{ action: ${quote(action)}, payload: ${literal}${extras} },`)
  }
  return recipe.origin
    ? { runner: 'Vitest', source: vitestFile(invariant, lines, recipe, recipe.origin) }
    : { runner: 'Playwright', source: playwrightFile(invariant, lines, recipe) }
}

function vitestFile(
  title: string,
  steps: string[],
  recipe: Recipe,
  { module, exportName }: NonNullable<Recipe['origin']>,
): string {
  const binding = exportName === undefined ? 'scenario' : `{ ${keyOf(exportName)} as scenario }`
  const options = optionsOf(recipe)
  return `import { replayStressTest } from "actionscope/stress"
import { expect, test } from "vitest"
import ${binding} from ${quote(module)}

test(${quote(title)}, async () => {
  const options = ${block('{', ['...scenario,', ...options], '}', '  ')}
  const { failure } = await replayStressTest(options, ${block('[', steps, ']', '  ')})
  expect(failure).toBeUndefined()
})
`
}

function playwrightFile(title: string, steps: string[], recipe: Recipe): string {
  const stores = recipe.stores.map(({ name, value }) => {
    const literal = value === undefined ? undefined : literalOf(value)
    return literal === undefined
      ? `// ${quote(name)} could not be written out, and starts as the page has it.`
      : `${keyOf(name)}: ${literal},`
  })
  const fields = [
    ...(recipe.scenario === undefined ? [] : [`scenario: ${quote(recipe.scenario)},`]),
    ...optionsOf(recipe),
    ...(stores.length === 0 ? [] : [`stores: ${block('{', stores, '}')},`]),
    `steps: ${block('[', steps, ']')},`,
  ]
  return `import { expect, test } from "@playwright/test"
import type { StressPage } from "actionscope/devtools"

declare const actionscopeStress: StressPage

test(${quote(title)}, async ({ page }) => {
  await page.goto(${quote(recipe.url)})
  await page.waitForFunction(() => "actionscopeStress" in window)
  const { failure } = await page.evaluate(() =>
    actionscopeStress.replay(${block('{', fields, '}', '    ')}),
  )
  expect(failure).toBeUndefined()
})
`
}

function optionsOf({ failOnError, allowLostHandlers, faults }: Recipe): string[] {
  const listed = faults.map(({ handler, action, delay = 0, errorRate = 0 }) => {
    const only = action === undefined ? '' : `, action: ${quote(action)}`
    return `{ handler: ${quote(handler)}${only}, delay: ${delay}, errorRate: ${errorRate} },`
  })
  return [
    `failOnError: ${failOnError},`,
    ...(allowLostHandlers === undefined ? [] : [`allowLostHandlers: ${allowLostHandlers},`]),
    ...(listed.length === 0 ? [] : [`faults: ${block('[', listed, ']')},`]),
  ]
}

function block(open: string, lines: string[], close: string, indent = ''): string {
  return [open, ...lines.map((line) => `  ${line.replaceAll('\n', '\n  ')}`), close]
    .join('\n')
    .replaceAll('\n', `\n${indent}`)
}

/** A page can forge the text of a number or a pattern, so only what our own parser has read is printed. */
export function literalOf(value: Value): string | undefined {
  try {
    revive(value)
    const parsed = parseLiteral(printLiteral(value))
    revive(parsed)
    return escapeSeparators(printLiteral(parsed))
  } catch {
    return undefined
  }
}

function keyOf(name: string): string {
  return isBareKey(name) ? name : quote(name)
}

function quote(text: string): string {
  return escapeSeparators(JSON.stringify(text))
}

/** JSON leaves these two as they are, and either would end a comment or a pattern. */
function escapeSeparators(source: string): string {
  return source.replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029')
}
