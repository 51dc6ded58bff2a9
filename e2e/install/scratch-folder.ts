import { type ChildProcess, execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'

// What a new terminal would have: nothing from the npm script, the test runner or a git hook that started us.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|GIT_|ACTIONSCOPE_)|^(NODE_ENV|FORCE_COLOR)$/.test(name),
    ),
  ),
  NO_COLOR: '1',
  NEXT_TELEMETRY_DISABLED: '1',
}

/** A folder outside the project, and the commands that a user would run in it. */
export class ScratchFolder {
  readonly root: string
  readonly #servers: ChildProcess[] = []

  constructor(root: string) {
    this.root = root
    mkdirSync(root, { recursive: true })
  }

  path(...parts: string[]): string {
    return join(this.root, ...parts)
  }

  /** Gives all that the command printed. If it fails, so does this, with that text. */
  run(command: string, ...args: string[]): Promise<string> {
    return new Promise((resolve, reject) =>
      execFile(command, args, { cwd: this.root, env }, (error, stdout, stderr) =>
        error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout + stderr),
      ),
    )
  }

  node(...args: string[]): Promise<string> {
    return this.run(process.execPath, ...args)
  }

  npm(...args: string[]): Promise<string> {
    // On Windows npm is a batch file, which only a shell can start.
    const script = process.env['npm_execpath']
    return script ? this.node(script, ...args) : this.run('npm', ...args)
  }

  /** Starts a Node script that serves on loopback, and gives the address that it prints. */
  serve(...args: string[]): Promise<string> {
    const server = spawn(process.execPath, args, { cwd: this.root, env })
    this.#servers.push(server)
    return new Promise((resolve, reject) => {
      let output = ''
      const read = (chunk: Buffer): void => {
        output += chunk.toString()
        const address = /(http:\/\/127\.0\.0\.1:\d+)[/\s]/.exec(output)?.[1]
        if (address) resolve(address)
      }
      server.stdout.on('data', read)
      server.stderr.on('data', read)
      server.on('close', () => reject(new Error(`The server stopped.\n${output}`)))
    })
  }

  async stopServers(): Promise<void> {
    await Promise.all(
      this.#servers.splice(0).flatMap((server) => (server.kill() ? once(server, 'exit') : [])),
    )
  }
}
