// The workspace's C++ in a worker, on a copy of the project's files. It follows Emscripten's
// script.

const FOLDER = '/My project';

let module = null;
/** What each file was like when the page last heard of it. */
let known = new Map();

/** Every file under a folder, with a mark that changes whenever it does. */
function marks(folder = FOLDER, all = new Map()) {
  const {FS} = module;
  for (const name of FS.readdir(folder).filter((one) => one !== '.' && one !== '..')) {
    const {mode, ino, size, mtime} = FS.lstat(`${folder}/${name}`);
    if (FS.isDir(mode)) marks(`${folder}/${name}`, all);
    if (FS.isFile(mode))
      all.set(`${folder}/${name}`.slice(FOLDER.length + 1), `${ino} ${size} ${Number(mtime)}`);
  }
  return all;
}

/** @return {Changes} */
function changes() {
  const before = known;
  known = marks();
  const content = (name) =>
      known.has(name) ? new Blob([module.FS.readFile(`${FOLDER}/${name}`)]) : null;
  const names = new Set([...before.keys(), ...known.keys()]);
  return [...names]
      .filter((name) => before.get(name) !== known.get(name))
      .map((name) => [name, content(name)]);
}

/** @type {(path: string, content: Blob) => void} */
function write(path, content) {
  module.FS.mkdirTree(path.slice(0, path.lastIndexOf('/')));
  module.FS.writeFile(
      path, new Uint8Array(new FileReaderSync().readAsArrayBuffer(content)), {canOwn : true});
}

const ORDERS = {
  async start({wasm}) {
    const compiled = await WebAssembly.compile(wasm);
    module = await makeModule({
      mainScriptUrlOrBlob : location.href,
      instantiateWasm : (imports, take) => void WebAssembly.instantiate(compiled, imports)
                                               .then((instance) => take(instance, compiled)),
      hear : (status, bytes) => postMessage(
               status > 0 ? {status, bytes} : {news : JSON.parse(new TextDecoder().decode(bytes))}),
    });
    module.FS.mkdir(FOLDER);
  },

  take({files}) {
    for (const [name, content] of files) write(`${FOLDER}/${name}`, content);
    known = marks();
  },

  call({route, parameters, body}) {
    const upload = route === 'upload' ? '/tmp/upload' : '';
    if (upload) write(upload, body);
    const text = body && !upload ? new FileReaderSync().readAsText(body) : '';
    const request = {
      folder: FOLDER,
      route: `${body ? 'POST' : 'GET'} /api/${route}`,
      parameters,
      body: text,
      upload
    };
    module.FS.writeFile('/tmp/request', JSON.stringify(request));
    module.ccall('waystop_answer', null, ['string'], ['/tmp/request']);
    if (upload) module.FS.unlink(upload);
    return route === 'status' ? [] : changes();
  },
};

// Emscripten runs this script in its own threads too.
if (!self.name.startsWith('em-pthread')) {
  onmessage = async ({data}) => {
    try {
      postMessage({done: await ORDERS[data.order](data) ?? []});
    } catch (error) {
      postMessage({failure: `${error}`});
    }
  };
}

export {};
