package dev.crimp.cloudini;

import dev.crimp.ValueType;

/** The types as a header names and numbers them. */
enum FieldType {
  INT8(ValueType.I8),
  UINT8(ValueType.U8),
  INT16(ValueType.I16),
  UINT16(ValueType.U16),
  INT32(ValueType.I32),
  UINT32(ValueType.U32),
  FLOAT32(ValueType.F32),
  FLOAT64(ValueType.F64),
  INT64(ValueType.I64),
  UINT64(ValueType.U64);

  static final int FIRST_CODE = 1;

  final ValueType valueType;

  FieldType(ValueType valueType) {
    this.valueType = valueType;
  }

  static FieldType of(ValueType valueType) {
    for (FieldType type : values()) {
      if (type.valueType == valueType) {
        return type;
      }
    }
    throw new IllegalArgumentException("a point cannot hold " + valueType);
  }
}
