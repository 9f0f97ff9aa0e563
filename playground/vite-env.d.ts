/// <reference types="vite/client" />

declare module 'platen-pdf/schema.json' {
  const schema: import('./editor/snippets.js').JsonSchema;
  export default schema;
}
