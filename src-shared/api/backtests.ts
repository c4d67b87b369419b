export const backtestsApi = {};
