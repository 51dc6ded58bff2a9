import { gzipSync } from 'node:zlib'
import { expect, test, vi } from 'vitest'
import { unpack } from './unpack.ts'

vi.mock('./format.ts', () => ({ MAX_FILE_BYTES: 2 ** 20 }))

async function unpackedSize(size: number) {
  let total = 0
  for await (const bytes of unpack(new Blob([gzipSync(' '.repeat(size))]), () => undefined))
    total += bytes.length
  return total
}

test('the size limit holds for what an archive unpacks to', async () => {
  expect(await unpackedSize(2 ** 20)).toBe(2 ** 20)
  await expect(unpackedSize(2 ** 20 + 1)).rejects.toThrow('too large once unpacked: the limit is 1 MB.')
})
