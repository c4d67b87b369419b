export const methodsApi = {};
