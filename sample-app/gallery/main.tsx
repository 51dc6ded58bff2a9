import { startApp } from '../site/start-app.tsx'
import { GalleryPage } from './gallery-page.tsx'

startApp('Bug gallery', <GalleryPage />)
