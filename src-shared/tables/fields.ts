import type { Cell, Column, Table } from '../domain/table.ts';

/** A column together with how its cells are read from a row's subject. */
export type Field<T> = Column & { of: (subject: T) => Cell };

export function tabulate<T>(fields: Field<T>[], subjects: readonly T[]): Pick<Table, 'columns' | 'rows'> {
  return {
    columns: fields.map(({ label, kind, digits, help }) => ({ label, kind, digits, help })),
    rows: subjects.map((subject) => fields.map((field) => field.of(subject))),
  };
}
