export default { compatibilityDate: '2026-12-01', telemetry: false, sourcemap: false }
