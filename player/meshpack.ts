/* A file of its own in the build, which is fetched only for a .meshpack. */

export { default as worker } from './worker/meshpack.ts?source';
