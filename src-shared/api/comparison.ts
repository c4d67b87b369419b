export const comparisonApi = {};
