// Only SvelteKit's own fetch comes through here.
export function handleFetch({ request, fetch }) {
  request.headers.set('x-through', 'sveltekit')
  // The API has the app's host, so SvelteKit would add the cookie that the recipe has to.
  return fetch(new Request(request, { credentials: 'omit' }))
}
