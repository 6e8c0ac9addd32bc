<template><NuxtLink to="/books/1">A book</NuxtLink></template>
