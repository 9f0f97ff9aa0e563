import { inflateSync } from 'node:zlib';

export const inflate = ({ files, data }) => inflateSync(files[0], { chunkSize: data.size + 1 });
