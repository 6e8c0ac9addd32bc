<script setup>
const nuxtApp = useNuxtApp()
const { data } = await useAsyncData('twice', async () => {
  await nuxtApp.$api.fetchBook(1)
  const bare = await nuxtApp.$api.fetchBook.safe(1)
  const { title } = await nuxtApp.runWithContext(() => nuxtApp.$api.fetchBook(1))
  return `${bare.ok}, ${title}`
})
</script>

<template>
  <p>{{ data }}</p>
</template>
