import { render } from '@testing-library/react'
import { expect, it, vi } from 'vitest'

it('has its components memoised by the React Compiler in the project "compiled", and in no other', ({
  task,
}) => {
  const onRender = vi.fn()
  function Child() {
    onRender()
    return <p />
  }
  function Parent() {
    return <Child />
  }
  render(<Parent />).rerender(<Parent />)
  expect(onRender).toHaveBeenCalledTimes(task.file.projectName === 'compiled' ? 1 : 2)
})
