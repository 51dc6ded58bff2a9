import { refuse } from '../../checks.ts'
import { nameRegister } from '../labels.ts'
import type { RegisterState } from '../register-state.ts'
import { Controller, type ControllerOwner, type PipelineController } from './controller.ts'
import type { Pipeline } from './pipeline.ts'

const unlaunched = new WeakMap<object, Pipeline>()

/** A controller that belongs to no handler, for a dispatch that has not begun. */
export function createManualController(pipeline: Pipeline): PipelineController {
  let aborter: AbortController | undefined
  const owner: ControllerOwner = {
    pipeline,
    hasSay: () => !pipeline.isSettled,
    addResult: (result) => pipeline.results.push(result),
    signal: () => (aborter ??= pipeline.createAborter()).signal,
  }
  const controller = new Controller(() => owner)
  unlaunched.set(controller, pipeline)
  return controller
}

/** The dispatch of such a controller. It is given only once. */
export function claimPipeline(host: RegisterState, controller: object): Pipeline {
  const pipeline = unlaunched.get(controller) as Pipeline
  if (process.env.NODE_ENV !== 'production' && pipeline?.host !== host) {
    const expected = 'an unused one from its createPipelineController'
    refuse(nameRegister(host.settings.name), 'the controller', expected, controller)
  }
  unlaunched.delete(controller)
  return pipeline
}
