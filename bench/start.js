import { register } from 'node:module';

register('./stripTypes.js', import.meta.url);
await import('./run.ts');
