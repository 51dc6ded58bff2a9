import { useStore } from 'zustand'
import type { TravelState } from '../../../analysis/connection/time-travel.ts'
import { useSubscription } from './panel-context.ts'

/** Which moment the stores are shown at. */
export function useTravel(): TravelState {
  return useStore(useSubscription().travel.state)
}
