export { backUpIfChanged as backUp } from '../../store/backups.ts';
