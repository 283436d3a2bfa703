import { locate } from './backend/locations.ts';
import { startApplication } from './shell/application.ts';

startApplication(locate(), process.argv);
