// Starts Python, and passes the page's calls to bondlib._page. It sends nothing over the network.

const RUNTIME = new URL("../runtime/runtime.json", import.meta.url);
const WHEELS = ["bondlib", "openpyxl", "et-xmlfile", "defusedxml", "python-calamine"];
const GIVEN = "/tmp/given";
const WRITTEN = "/tmp/written";

const tell = (progress) => postMessage({ progress });

/**
 * Count the bytes of every download. The promise is rejected by the first that fails, since
 * Pyodide would only log that, and might then wait for ever.
 */
function watchDownloads() {
  const plainFetch = fetch;
  let bytes = 0;
  return new Promise((_, reject) => {
    const count = async (body) => {
      const reader = body.getReader();
      for (let part = await reader.read(); !part.done; part = await reader.read()) {
        bytes += part.value.length;
        tell({ bytes });
      }
    };
    self.fetch = async (address, options) => {
      const fail = (error) => reject(new Error(`${address.url ?? address}: ${error.message}`));
      try {
        const response = await plainFetch(address, options);
        if (!response.ok) throw new Error(`the server answered ${response.status}`);
        count(response.clone().body).catch(fail);
        return response;
      } catch (error) {
        fail(error);
        // The page ends this worker, so whatever asked for the file is left waiting.
        return new Promise(() => {});
      }
    };
  });
}

async function start() {
  tell({ doing: "Step 1 of 3: downloading Python." });
  const runtime = await (await fetch(RUNTIME, { cache: "no-cache" })).json();
  const base = new URL(runtime.pyodide, RUNTIME).href;
  const wheels = WHEELS.map(async (name) => {
    const response = await fetch(new URL(runtime.wheels[name], RUNTIME));
    return response.arrayBuffer();
  });
  const { loadPyodide } = await import(`${base}pyodide.mjs`);
  const pyodide = await loadPyodide({ indexURL: base, packageBaseUrl: base });

  tell({ doing: "Step 2 of 3: loading NumPy." });
  await pyodide.loadPackage("numpy", { messageCallback() {} });

  tell({ doing: "Step 3 of 3: starting bondlib." });
  // An installer would also fetch SciPy, which the wheel asks for and this page never uses.
  const extractDir = pyodide.pyimport("sysconfig").get_path("purelib");
  for (const wheel of await Promise.all(wheels)) {
    pyodide.unpackArchive(wheel, "wheel", { extractDir });
  }
  pyodide.FS.mkdirTree(GIVEN);
  pyodide.FS.mkdirTree(WRITTEN);
  const page = pyodide.pyimport("bondlib._page").Page(WRITTEN, (amount) => tell({ amount }));
  return { files: pyodide.FS, page };
}

/** Put the reader's file in Python's memory, in place of the last one, and return its path. */
function place(files, { name, bytes }) {
  for (const old of files.readdir(GIVEN)) {
    if (old !== "." && old !== "..") files.unlink(`${GIVEN}/${old}`);
  }
  const path = `${GIVEN}/${name}`;
  files.writeFile(path, bytes);
  return path;
}

function take(files, path) {
  const bytes = files.readFile(path);
  files.unlink(path);
  return { name: path.split("/").pop(), bytes };
}

const started = Promise.race([watchDownloads(), start()]);
started.then(
  () => postMessage({ ready: true }),
  (error) => postMessage({ failure: error.message }),
);

self.onmessage = async ({ data: { call, keywords, file } }) => {
  try {
    const { files, page } = await started;
    if (file) keywords.path = place(files, file);
    const reply = JSON.parse(page.answer(call, JSON.stringify(keywords)));
    if (reply.path) reply.file = take(files, reply.path);
    postMessage({ reply });
  } catch (error) {
    postMessage({ failure: error.message ?? String(error) });
  }
};
