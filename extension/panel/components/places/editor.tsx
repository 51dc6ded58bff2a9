import type { ReactElement } from 'react'
import { editorAddress, EDITORS } from '../../../../analysis/answers/editor-address.ts'
import type { Frame } from '../../../../bridge/protocol/places.ts'
import { usePanel, useSetting } from '../../state/panel-context.ts'
import type { Settings } from '../../state/settings.ts'
import { LinkButton } from '../controls/buttons.tsx'

interface EditorLinkProps {
  readonly frame: Frame
  /** The file's absolute path, if the page knows it. */
  readonly path: string | undefined
  /** Has the dev server open it, if there is one that can. */
  readonly askServer: (() => void) | undefined
}

/** Opens a frame in the editor of the settings, or else through the dev server. Nothing, if neither can. */
export function EditorLink({ frame, path, askServer }: EditorLinkProps): ReactElement | undefined {
  const editor = useSetting('editor')
  const folder = useSetting('projectFolder').trim()
  const address = editor && editorAddress(editor, frame, folder, path)
  if (!editor || !address) return askServer && <LinkButton onClick={askServer}>Open in editor</LinkButton>
  // In its own frame, an address that no program takes would replace the panel with an error page.
  return (
    <a className="link" href={address} title={address} target="_blank" rel="noreferrer">
      Open in {EDITORS[editor]}
    </a>
  )
}

/** `hasServer` says whether the dev server can open an editor. */
export function EditorSettings({ hasServer }: { readonly hasServer: boolean }): ReactElement {
  const { store } = usePanel()
  const editor = useSetting('editor')
  const folder = useSetting('projectFolder')
  return (
    <div className="place-bar">
      <select
        aria-label="Editor"
        value={editor}
        onChange={(event) => store.configure({ editor: event.target.value as Settings['editor'] })}
      >
        <option value="">{hasServer ? 'The dev server’s editor' : 'No editor'}</option>
        {Object.entries(EDITORS).map(([scheme, name]) => (
          <option key={scheme} value={scheme}>
            {name}
          </option>
        ))}
      </select>
      {editor && (
        <input
          aria-label="Project folder"
          placeholder="Project folder, if the dev server does not tell it"
          spellCheck={false}
          value={folder}
          onChange={(event) => store.configure({ projectFolder: event.target.value })}
        />
      )}
    </div>
  )
}
