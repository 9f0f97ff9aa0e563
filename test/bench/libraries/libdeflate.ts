import { zlib } from 'libdeflate';

export const deflate = ({ files, data }) => zlib(files[0], data.libdeflate);
