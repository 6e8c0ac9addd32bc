const { createFetcher, sse, withProgress, xhrFetch } = globalThis.thunkfetch

const find = (selector) => document.querySelector(selector)
const showProgress =
  (section) =>
  ({ loaded, total = loaded }) =>
    Object.assign(find(`${section} progress`), { max: total, value: loaded })
const showOutcome = async (section, outcome) => {
  find(`${section} output`).textContent = await outcome.catch((error) => error.message)
}

const upload = createFetcher({
  base: 'upload',
  buildBody: (request, [file]) => file,
  filterResponse: ({ bytes }) => `The server got ${bytes} bytes`,
  fetch: xhrFetch({ onUpload: showProgress('#upload') }),
})
const download = createFetcher({
  base: 'download',
  responseType: 'blob',
  filterResponse: ({ size }) => `The page got ${size} bytes`,
  fetch: withProgress(fetch, { onDownload: showProgress('#download') }),
})
const watch = createFetcher({ base: 'events', responseType: sse() })

async function listEvents() {
  for await (const { event, data } of await watch()) {
    const item = find('#events ol').appendChild(document.createElement('li'))
    item.textContent = `${event}: ${data}`
  }
  return 'The stream has ended'
}

find('#upload input').onchange = ({ target }) => showOutcome('#upload', upload(target.files[0]))
find('#download button').onclick = () => showOutcome('#download', download())
showOutcome('#events', listEvents())
