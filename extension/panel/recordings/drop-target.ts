import type { DragEvent } from 'react'
import type { FileActions } from './file-actions.ts'

/** The props that make an element take a dropped file. */
export function dropTarget(files: FileActions): Record<'onDragOver' | 'onDrop', (event: DragEvent) => void> {
  const claim = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    event.stopPropagation()
  }
  return {
    onDragOver: claim,
    onDrop(event) {
      claim(event)
      const [file] = event.dataTransfer.files
      if (file) void files.import(file)
    },
  }
}
