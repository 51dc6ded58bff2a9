import { createRefContext } from '../../index.ts'
import { expectTypeOf } from 'vitest'

interface Targets {
  canvas: HTMLCanvasElement
  worker: Worker
}

const Explicit = createRefContext<Targets>('Explicit', {
  worker: { cleanup: (worker) => worker.terminate() },
})
const Inferred = createRefContext('Inferred', { input: { type: {} as HTMLInputElement, required: true } })

export function useRefTypes(): void {
  const canvas = Explicit.useRefHandler('canvas')
  expectTypeOf(canvas.target).toEqualTypeOf<HTMLCanvasElement | null>()
  expectTypeOf(Inferred.useRefHandler('input').target).toEqualTypeOf<HTMLInputElement | null>()
  expectTypeOf(Explicit.useWaitForRefs()('worker')).resolves.toEqualTypeOf<{ worker: Worker }>()
  expectTypeOf(Explicit.useWaitForRefs(['canvas', 'worker']).waitForRefs()).resolves.toEqualTypeOf<Targets>()
  expectTypeOf(Explicit.useGetAllRefs()()).toEqualTypeOf<Partial<Targets>>()
  void canvas
    .withTarget(async ({ width }) => width)
    .then((outcome) => {
      if (outcome.success) expectTypeOf(outcome.data).toEqualTypeOf<number>()
      else expectTypeOf(outcome.error).toEqualTypeOf<Error>()
    })
  // @ts-expect-error -- no such ref
  Explicit.useRefHandler('missing')
  // @ts-expect-error -- not a canvas
  canvas.setRef(document.body)
}
