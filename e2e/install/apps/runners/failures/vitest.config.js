export default { test: { include: ['failures/*.vitest.ts'], setupFiles: ['actionscope/vitest'] } }
