<template><p>Sign in</p></template>
