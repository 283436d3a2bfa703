import { installAndBuild } from './bootstrap.js';

/* npm runs this before it packs, and when it installs from a git address, where there is no build to install. */

installAndBuild();
