// Bundled by itself and with its dependencies, as loading yargs file by file would double the time to start.
export { default } from 'yargs';
