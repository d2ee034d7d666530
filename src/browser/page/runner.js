// The page's side of one worker. Its orders take turns.

/** @param {string} id Of an element that holds a gzip file, in base 64. */
async function unpacked(id) {
  const text = atob(document.getElementById(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; ++at) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')))
      .arrayBuffer();
}

/** @type {Record<string, Promise<[string, ArrayBuffer]>>} Each module's script and code. */
const modules = {};

/** @param {'plain'|'threaded'} name */
const moduleCalled = (name) => modules[name] ??= Promise.all([
  unpacked(`${name}-script`)
      .then((script) => URL.createObjectURL(new Blob([script], {type: 'text/javascript'}))),
  unpacked(`${name}-code`),
]);

export class Runner {
  /**
   * @param {'plain'|'threaded'} name
   * @param {Map<string, Blob>} files
   * @param {(news: object) => void} onNews
   */
  constructor(name, files, onNews) {
    this.onNews = onNews;
    this.hasEnded = false;
    /** @type {Promise<unknown>} */
    this.turn = moduleCalled(name).then(async ([script, wasm]) => {
      if (this.hasEnded) return;
      this.worker = new Worker(script);
      await this.send({order: 'start', wasm});
    });
    this.order({order: 'take', files: [...files]}).catch(() => {});  // The next order fails too.
  }

  /** @return {Promise<Changes>} */
  send(message, onReply = undefined) {
    return new Promise((resolve, reject) => {
      this.worker.onerror = (event) => reject(new Error(event.message));
      this.worker.onmessage = ({data}) => {
        if (data.news) this.onNews(data.news);
        if (data.status) onReply(new Response(data.bytes, {status: data.status}));
        if (data.done) resolve(data.done);
        if (data.failure) reject(new Error(data.failure));
      };
      this.worker.postMessage(message);
    });
  }

  /**
   * Gives the files that it changed. After a failure the worker is of no more use.
   * @param {object} message
   * @param {(reply: Response) => void} [onReply]
   * @return {Promise<Changes>}
   */
  order(message, onReply) {
    const done = this.turn.then(() => this.send(message, onReply));
    this.turn = done;
    return done;
  }

  end() {
    this.hasEnded = true;
    this.worker?.terminate();
  }
}
