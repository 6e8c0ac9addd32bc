<script setup>
const nuxtApp = useNuxtApp()
const locale = useCookie('locale')
const { data } = await useAsyncData('twice', async () => {
  const first = await nuxtApp.$api.fetchBook(1)
  locale.value = 'fr'
  const second = await nuxtApp.$api.fetchBook(1)
  return `${first.title}, ${second.title}`
})
</script>

<template>
  <p>{{ data }}</p>
</template>
