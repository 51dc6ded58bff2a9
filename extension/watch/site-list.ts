/** The sites that the user has chosen to watch. */
export interface SiteList {
  all(): Promise<string[]>
  add(site: string): Promise<unknown>
  remove(site: string): Promise<unknown>
}

const STORE = 'sites'

/** Keeps the list in IndexedDB, which a service worker can use with no permission. */
export function storedSiteList(factory: IDBFactory): SiteList {
  async function run<Result>(makeRequest: (store: IDBObjectStore) => IDBRequest<Result>): Promise<Result> {
    const opening = factory.open('watched-sites')
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE)
    const database = await resultOf(opening)
    try {
      return await resultOf(makeRequest(database.transaction(STORE, 'readwrite').objectStore(STORE)))
    } finally {
      database.close()
    }
  }

  return {
    all: () => run((store) => store.getAll() as IDBRequest<string[]>),
    add: (site) => run((store) => store.put(site, site)),
    remove: (site) => run((store) => store.delete(site)),
  }
}

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error ?? new Error('The list of watched sites could not be read.'))
  })
}
