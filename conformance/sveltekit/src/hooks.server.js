// Only SvelteKit's own fetch comes through here.
export function handleFetch({ request, fetch }) {
  request.headers.set('x-through', 'sveltekit')
  // The API has the app's host, so SvelteKit would add the cookie that the recipe has to.
  return fetch(new Request(request, { credentials: 'omit' }))
}

export function handle({ event, resolve }) {
  if (event.cookies.get('renew')) {
    event.cookies.set('id', 'fresh; é', { path: '/' })
    event.cookies.delete('renew', { path: '/' })
  }
  return resolve(event)
}
