import { type ReactNode, useRef, useState } from 'react'
import { expectTypeOf } from 'vitest'
import {
  type ContextRef,
  createOrderedValues,
  makeDomProvider,
  makeListProvider,
  makeUnorderedProvider,
  useContextRef,
  useRefs,
} from '../../../index.ts'

declare global {
  namespace ReactContextRefs {
    interface Refs {
      typedInput: { current: HTMLInputElement; meta: { hasError: boolean } }
    }
  }
}

const [ListProvider, useItem, useList] = makeListProvider<string>()
const [, useAnything] = makeUnorderedProvider()
const [DomProvider, useOption] = makeDomProvider<number>()
const Values = createOrderedValues<string>()

export function ListTypes(): ReactNode {
  const [, setList] = useState<string[]>([])
  const ref = useRef<HTMLSelectElement>(null)
  expectTypeOf(useItem('a')).toEqualTypeOf<number>()
  expectTypeOf(useList()).toEqualTypeOf<readonly string[]>()
  expectTypeOf(useOption(ref, 1)).toEqualTypeOf<number>()
  expectTypeOf(Values.useValueAfter('a')).toEqualTypeOf<string | null | undefined>()
  expectTypeOf(Values.useFirst()).toEqualTypeOf<string | null>()
  useAnything()
  // @ts-expect-error -- the value is missing
  useItem()
  // @ts-expect-error -- the ref is missing
  useOption(1)
  // @ts-expect-error -- not a string
  Values.useRegister(1)
  return (
    <ListProvider onChange={setList}>
      <DomProvider parentRef={ref} />
    </ListProvider>
  )
}

export function ContextRefTypes(): ReactNode {
  expectTypeOf(useRefs('typedInput')).toEqualTypeOf<
    readonly ContextRef<HTMLInputElement, { hasError: boolean }, 'typedInput'>[]
  >()
  useRefs()
    .find(({ meta }) => meta.hasError)
    ?.current.focus()
  // @ts-expect-error -- not this kind's metadata
  useContextRef('typedInput', { hasError: 1 })
  const setInput = useContextRef('typedInput', { hasError: true })
  return (
    <p ref={useContextRef('undeclared', 1)}>
      <input ref={setInput} />
      {/* @ts-expect-error -- a ref to an input */}
      <canvas ref={setInput} />
    </p>
  )
}
