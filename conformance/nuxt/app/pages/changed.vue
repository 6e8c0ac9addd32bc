<script setup>
const { api, base, id = '1' } = useRoute().query
const { fetchBook } = useNuxtApp()[`$${api}`]
const { data, error } = await useAsyncData('changed', () => fetchBook.with({ base })(id))
</script>

<template>
  <p>{{ error ? `${error.status}: ${error.message}` : data.title }}</p>
</template>
