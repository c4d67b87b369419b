export const qualityApi = {};
