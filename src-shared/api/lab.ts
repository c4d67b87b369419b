export const labApi = {};
