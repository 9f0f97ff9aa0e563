import { unzlibSync, zlibSync } from 'fflate';

export const deflate = ({ files, data }) => zlibSync(files[0], { level: data.fflate });
export const inflate = ({ files, data }) => unzlibSync(files[0], { out: new Uint8Array(data.size) });
