export interface RecordSymbol {
  kind: 'record';
}
export interface EnumSymbol {
  kind: 'enum';
}
