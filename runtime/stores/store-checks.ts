// Checks of the stores' arguments, for development.
import {
  checkArray,
  checkFunction,
  checkObject,
  checkOptions,
  checkString,
  refuse,
  unchecked,
} from '../checks.ts'
import { warnOnce } from '../errors.ts'
import type { Source } from './source.ts'
import {
  type ComparisonOptions,
  isConfig,
  type StoreConfig,
  type StoreOptions,
  strategyOf,
} from './store-options.ts'

export function checkStore(name: string, options: unknown = {}): void {
  checkString('createStore', 'the name', name)
  const where = `Store "${name}"`
  checkOptions<StoreOptions<unknown>>(where, 'the options', options, optionChecks())
  checkComparator(where, options as StoreOptions<unknown>)
}

/** Refuses a name or definitions of `createStoreContext` that cannot work. A bare value has no options. */
export function checkDefinitions(context: string, definitions: object): void {
  checkString('createStoreContext', 'the name', context)
  checkObject(`createStoreContext("${context}")`, 'the definitions', definitions)
  for (const [name, definition] of Object.entries(definitions)) {
    if (!isConfig(definition)) continue
    const where = `Store "${name}" of "${context}"`
    const checks = { ...optionChecks(), ...unchecked('initialValue') }
    checkOptions<StoreConfig<unknown>>(where, 'the definition', definition, checks)
    checkComparator(where, definition)
  }
}

export function checkSource(where: string, what: string, value: unknown): void {
  const source = value as Partial<Source<unknown>> | null | undefined
  if (typeof source?.getSnapshot !== 'function') refuse(where, what, 'a store', value)
}

export function checkOptionalFunction(where: string, what: string, value: unknown): void {
  if (value !== null && value !== undefined) checkFunction(where, what, value)
}

/** Warns of a function that was meant for `update`. A store that is empty may be waiting for a callback. */
export function warnOfUpdater(store: object, where: string, current: unknown, next: unknown): void {
  if (typeof next !== 'function' || typeof current === 'function') return
  if (current === null || current === undefined) return
  warnOnce(store, `${where}: setValue stores a function, and does not call it. Did you mean update(fn)?`)
}

function optionChecks(): Record<keyof StoreOptions<unknown>, typeof checkObject> {
  return {
    strategy: checkStrategy,
    comparisonOptions: checkComparison,
    validator: checkFunction,
    tags: checkArray,
    ...unchecked('debug', 'description', 'version'),
  }
}

function checkComparison(owner: string, name: string, options: unknown): void {
  checkOptions<ComparisonOptions<unknown>>(owner, name, options, {
    strategy: checkStrategy,
    customComparator: (where, what, value) => value && checkFunction(where, what, value),
    ignoreKeys: (where, what, value) => value && checkArray(where, what, value),
    maxDepth: (where, what, value) => Number(value) >= 0 || refuse(where, what, '0 or more', value),
    ...unchecked('enableCircularCheck'),
  })
}

function checkStrategy(where: string, what: string, value: unknown): void {
  const allowed: unknown[] = ['reference', 'shallow', 'deep', 'custom', null]
  if (!allowed.includes(value)) refuse(where, what, 'reference, shallow, deep or custom', value)
}

function checkComparator(where: string, options: StoreOptions<unknown>): void {
  if (strategyOf(options) !== 'custom') return
  checkFunction(where, 'comparisonOptions.customComparator', options.comparisonOptions?.customComparator)
}
