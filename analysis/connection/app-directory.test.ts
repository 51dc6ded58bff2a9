import { expect, test } from 'vitest'
import { AppDirectory } from './app-directory.ts'

function tab(keepsLog = false) {
  const apps = new AppDirectory(() => keepsLog)
  let links = 0
  const load = (name: string, url: string): any => {
    const app: any = { id: `${++links}`, link: links, name, url, isTop: !url.includes('frame') }
    apps.add(app)
    return app
  }
  const close = (...left: any[]) =>
    left.forEach((app) => apps.markLeft(Object.assign(app, { isFrameClosed: true })))
  return { apps, load, close }
}

test.each([
  ['/', '/frame-a', '/frame-b'],
  ['/frame-b', '/frame-a', '/'],
  ['/frame-a', '/', '/frame-b'],
])('the chosen one of three apps with one name is shown after a reload: %s, %s, %s', (...order) => {
  for (const keepsLog of [true, false]) {
    for (const chosen of order) {
      const { apps, load, close } = tab(keepsLog)
      const first = order.map((url) => load('Shop', url))
      apps.choose(first[order.indexOf(chosen)])
      close(...first)
      const second = order.map((url) => load('Shop', url))
      expect(apps.current).toBe(second[order.indexOf(chosen)])
    }
  }
})

test('another app is shown at once, whether it comes before or after the old page closes', () => {
  const { apps, load, close } = tab()
  close(load('Shop', '/shop'))
  const blog = load('Blog', '/blog')
  expect(apps.current).toBe(blog)
  const mail = load('Mail', '/mail')
  close(blog)
  expect(apps.all).toEqual([mail])
  expect(apps.current).toBe(mail)
})

test('a log that is kept waits for its own frame', () => {
  const { apps, load, close } = tab(true)
  load('Shop', '/')
  const frame = load('Shop', '/frame')
  apps.choose(frame)
  close(frame)
  expect(apps.current).toBe(frame)
})
