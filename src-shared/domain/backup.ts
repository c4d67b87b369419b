export interface Backup {
  name: string;
  madeAt: string;
  /** Made before the store moved to a newer format, and kept for good. */
  beforeUpgrade: boolean;
}

export interface BackupState {
  /** The folder that holds the store, its backups and anything set aside. */
  folder: string;
  backups: Backup[];
  /** The name under which a damaged store was set aside at this start. */
  damaged: string | null;
}
