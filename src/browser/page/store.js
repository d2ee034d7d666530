// The project's files, kept by the browser from one visit to the next.

/** No file's name begins so. */
const EDITION = '/edition';
export const SEARCH = '/search';

const NOT_KEPT =
    'This browser is not keeping your work, as happens in a private window or when its disk is full. Use “Save project” before you close or reload this page.';
const OVERTAKEN =
    'The project was changed in another tab, so what you do in this one is not being kept. Reload this page, or first use “Save project”.';

/** @param {IDBRequest} request */
const resultOf = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

export class Store {
  constructor() {
    /** @type {Map<string, Blob>} */
    this.files = new Map();
    /** A search that was running when the page was last closed. */
    this.search = null;
    /** Why work is not being kept. Empty if it is. */
    this.trouble = '';
    this.edition = 0;
    /** @type {Map<string, unknown>} What a failure has left to write. */
    this.unsaved = new Map();
    this.turn = Promise.resolve();
  }

  async open() {
    try {
      const opening = indexedDB.open('waystop', 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore('files');
      this.database = await resultOf(opening);
      const shelf = this.database.transaction('files').objectStore('files');
      const [names, values] =
          await Promise.all([resultOf(shelf.getAllKeys()), resultOf(shelf.getAll())]);
      const all = new Map(names.map((name, at) => [name, values[at]]));
      this.edition = all.get(EDITION) ?? 0;
      this.search = all.get(SEARCH);
      // A stored blob goes when its entry is replaced, which another tab may do.
      for (const [name, content] of all) {
        if (!name.startsWith('/')) this.files.set(name, new Blob([await content.arrayBuffer()]));
      }
    } catch {
      this.database = null;
      this.trouble = NOT_KEPT;
    }
  }

  /**
   * All are kept, or none. Null removes one.
   * @param {[string, any][]} changes
   */
  keep(changes) {
    for (const [name, content] of changes) {
      this.unsaved.set(name, content);
      if (content && !name.startsWith('/')) this.files.set(name, content);
      if (!content) this.files.delete(name);
    }
    if (changes.length > 0 && this.database) this.turn = this.turn.then(() => this.write());
    return this.turn;
  }

  async write() {
    const changes = this.unsaved;
    this.unsaved = new Map();
    try {
      const writing = this.database.transaction('files', 'readwrite', {durability: 'strict'});
      const ended = new Promise(
          (resolve) => writing.oncomplete = writing.onabort = ({type}) => resolve(type));
      const shelf = writing.objectStore('files');
      if ((await resultOf(shelf.get(EDITION)) ?? 0) !== this.edition)
        return void (this.trouble = OVERTAKEN);
      for (const [name, content] of changes)
        content ? shelf.put(content, name) : shelf.delete(name);
      shelf.put(this.edition + 1, EDITION);
      if (await ended !== 'complete') throw writing.error;
      ++this.edition;
      this.trouble = '';
    } catch {
      this.unsaved = new Map([...changes, ...this.unsaved]);
      this.trouble = NOT_KEPT;
    }
  }
}
