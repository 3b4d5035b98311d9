package io.stipple.io.internal.parquet;

import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/**
 * A leaf of a Parquet schema. Its type may be annotated in an old way, a new way, or both.
 *
 * @param name its path, with full stops, as in geometry.x
 * @param presentLevel the definition level of a value that is not null; −1 in a list or a map
 */
record ParquetColumn(String name, int index, SchemaElement element, int presentLevel) {
  private static final Set<ConvertedType> UNSIGNED =
      Set.of(ConvertedType.UINT_32, ConvertedType.UINT_64);

  Type type() {
    return element.getType();
  }

  private LogicalType logical() {
    return element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
  }

  /** Whether each row has one number, truth value or text. */
  boolean isReadable() {
    return presentLevel >= 0 && type() != Type.INT96 && !logical().isSetFLOAT16();
  }

  boolean isNumeric() {
    boolean isBytes = type() == Type.BYTE_ARRAY || type() == Type.FIXED_LEN_BYTE_ARRAY;
    return isReadable() && (isDecimal() || !(isBytes || isDate() || type() == Type.BOOLEAN));
  }

  boolean isDecimal() {
    return element.getConverted_type() == ConvertedType.DECIMAL || logical().isSetDECIMAL();
  }

  /** The number of a decimal's digits that follow the point. */
  int scale() {
    return logical().isSetDECIMAL() ? logical().getDECIMAL().getScale() : element.getScale();
  }

  boolean isDate() {
    return element.getConverted_type() == ConvertedType.DATE || logical().isSetDATE();
  }

  boolean isUnsigned() {
    return logical().isSetINTEGER()
        ? !logical().getINTEGER().isIsSigned()
        : element.isSetConverted_type() && UNSIGNED.contains(element.getConverted_type());
  }

  ColumnDescriptor descriptor() {
    PrimitiveTypeName stored =
        type() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(type().name());
    PrimitiveType primitive =
        new PrimitiveType(Repetition.OPTIONAL, stored, element.getType_length(), name);
    return new ColumnDescriptor(new String[] {name}, primitive, 0, presentLevel);
  }
}
