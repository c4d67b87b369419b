export const decisionsApi = {};
