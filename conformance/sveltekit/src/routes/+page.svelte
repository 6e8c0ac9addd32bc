<script>
  let { data, form } = $props()
</script>

<p>Books: {data.books.join(', ')}</p>
<p>Problem: {form?.problem ?? 'none'}</p>
<form method="POST"><input name="title" /></form>
